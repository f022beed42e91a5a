#ifndef LODE_SERVER_JOBS_RESULT_LOG_H_
#define LODE_SERVER_JOBS_RESULT_LOG_H_

#include <atomic>
#include <cstdint>
#include <functional>
#include <vector>

#include <absl/functional/function_ref.h>

#include "base/mutex.h"
#include "core/search/context.h"
#include "lode/v1/job.pb.h"
#include "server/store/job_store.h"
#include "server/store/result_run.h"

namespace lode {

// Takes a job's results to the store. Each worker fills a run of its own, which
// gets its offset when it is written. Thread-safe.
class ResultLog {
 public:
  // A run is written on reaching this size, and a larger result stands alone.
  static constexpr size_t kRunBytes = size_t{256} << 10;

  // If the store fails, `search` is stopped. Both must outlive the log.
  ResultLog(JobStore& store, JobNumber job, SearchContext& search,
            size_t workers)
      : store_(store), job_(job), search_(search), buffers_(workers) {}

  // `fill` gets this worker's last result, to overwrite: its memory is reused.
  // One worker's results keep their order.
  void Add(absl::FunctionRef<void(v1::Result&)> fill);

  // Writes all that has been added.
  void Flush();

  // Of results that can be read from the store.
  uint64_t count() const { return count_; }

  // The first failure, after which nothing more is stored.
  absl::Status status() const;

 private:
  struct alignas(128) Buffer {
    v1::Result scratch;  // The worker's alone.
    Mutex mutex;         // Taken before the log's.
    ResultRun run ABSL_GUARDED_BY(mutex);
  };

  void Write(ResultRun& run);
  void Fail(const absl::Status& status) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  JobStore& store_;
  const JobNumber job_;
  SearchContext& search_;
  std::vector<Buffer> buffers_;

  mutable Mutex mutex_;
  std::atomic<uint64_t> count_ = 0;  // Changes under mutex_.
  absl::Status status_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_RESULT_LOG_H_
