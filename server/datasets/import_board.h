#ifndef LODE_SERVER_DATASETS_IMPORT_BOARD_H_
#define LODE_SERVER_DATASETS_IMPORT_BOARD_H_

#include <map>
#include <string>

#include <absl/status/statusor.h>

#include "base/mutex.h"
#include "base/status.h"
#include "core/io/bytes/progress.h"
#include "lode/v1/dataset_service.pb.h"

namespace lode {

// Where the running imports show their progress. Thread-safe.
class ImportBoard {
 public:
  // Shows `progress` under `token`, if there is one, for as long as it lives.
  class Notice {
   public:
    Notice(ImportBoard& board, const std::string& token,
           const ImportProgress& progress)
        : board_(board) {
      const MutexLock lock(board_.mutex_);
      entry_ = board_.entries_.emplace(token, &progress);
    }
    Notice(const Notice&) = delete;
    Notice& operator=(const Notice&) = delete;
    ~Notice() {
      const MutexLock lock(board_.mutex_);
      board_.entries_.erase(entry_);
    }

   private:
    ImportBoard& board_;
    std::multimap<std::string, const ImportProgress*>::iterator entry_;
  };

  absl::StatusOr<v1::ImportProgress> Get(const std::string& token) const {
    const MutexLock lock(mutex_);
    const auto found = entries_.find(token);
    if (token.empty() || found == entries_.end()) {
      return NotFound("no import with that `progress_token` is being read");
    }
    v1::ImportProgress progress;
    progress.set_stage(found->second->stage.load());
    progress.set_progress(found->second->done);
    return progress;
  }

 private:
  mutable Mutex mutex_;
  std::multimap<std::string, const ImportProgress*> entries_
      ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_IMPORT_BOARD_H_
