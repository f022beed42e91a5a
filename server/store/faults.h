#ifndef LODE_SERVER_STORE_FAULTS_H_
#define LODE_SERVER_STORE_FAULTS_H_

#include <atomic>

#include <absl/status/status.h>

#include "base/mutex.h"

namespace lode {

// What has gone wrong with a database. Thread-safe, and no call waits for the
// disk.
class Faults {
 public:
  // After a failed write, RocksDB takes no more until it is opened again.
  std::atomic<bool> needs_opening = false;
  // A compaction has met damage, and none is tried until the next opening.
  std::atomic<bool> cannot_compact = false;

  // The first DATA_LOSS that was met.
  absl::Status damage() const {
    const MutexLock lock(mutex_);
    return damage_;
  }
  void NoteIfDamage(const absl::Status& status) {
    if (!absl::IsDataLoss(status)) return;
    const MutexLock lock(mutex_);
    damage_.Update(status);
  }
  void ForgetDamage() {
    const MutexLock lock(mutex_);
    damage_ = absl::OkStatus();
  }

  // Why the database cannot serve.
  absl::Status outage() const {
    const MutexLock lock(mutex_);
    return outage_;
  }
  void set_outage(const absl::Status& status) {
    const MutexLock lock(mutex_);
    outage_ = status;
  }

 private:
  mutable Mutex mutex_;
  absl::Status damage_ ABSL_GUARDED_BY(mutex_);
  absl::Status outage_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_FAULTS_H_
