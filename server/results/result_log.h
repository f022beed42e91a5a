#ifndef LODE_SERVER_RESULTS_RESULT_LOG_H_
#define LODE_SERVER_RESULTS_RESULT_LOG_H_

#include <cstdint>
#include <limits>
#include <vector>

#include <absl/functional/function_ref.h>

#include "base/mutex.h"
#include "core/search/context.h"
#include "lode/v1/job.pb.h"
#include "server/results/earlier_work.h"
#include "server/store/job_store.h"
#include "server/store/result_run.h"
#include "server/telemetry/metrics.h"

namespace lode {

// Takes a job's results to the store. Each worker fills a run of its own, which
// gets its offset when it is written. Thread-safe.
class ResultLog {
 public:
  // A run is written on reaching this size, and a larger result stands alone.
  static constexpr size_t kRunBytes = size_t{256} << 10;

  // Each is the largest number if there is none.
  struct Limits {
    uint64_t top;
    Extent most;
  };

  // `stored` is how much the job has from before. `search` is stopped if the
  // store fails, or at the limits. The references must outlive the log.
  ResultLog(JobStore& store, Metrics& metrics, size_t workers, JobNumber job,
            Limits limits, Extent stored, const EarlierWork& earlier,
            SearchContext& search);

  // `fill` gets this worker's last result, to overwrite: its memory is reused.
  // One worker's results keep their order. An earlier result is dropped.
  void Add(absl::FunctionRef<void(v1::Result&)> fill);

  // Writes and syncs all that has been added. For one thread at a time.
  void Publish();

  // What may be read: no crash can take it back, or give its offsets to others.
  Extent published() const;

  // The limit that it has run into, or its first failure. After either, nothing
  // more is stored.
  v1::Limit limit() const;
  absl::Status status() const;

 private:
  struct alignas(128) Buffer {
    v1::Result scratch;  // The worker's alone.
    Mutex mutex;         // Taken before the log's.
    ResultRun run ABSL_GUARDED_BY(mutex);
  };

  void Write(ResultRun& run);
  v1::Limit TrimToLimits(ResultRun& run) const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(writing_);
  void Fail(const absl::Status& status);

  JobStore& store_;
  Metrics& metrics_;
  const JobNumber job_;
  const uint64_t top_;
  const Extent most_;
  SearchContext& search_;
  const EarlierWork& earlier_;
  std::vector<Buffer> buffers_;

  Mutex writing_;  // Held over the disk, so readers do without it. Taken before
                   // `mutex_`.
  Extent written_ ABSL_GUARDED_BY(writing_);

  mutable Mutex mutex_;
  Extent published_ ABSL_GUARDED_BY(mutex_);
  v1::Limit limit_ ABSL_GUARDED_BY(mutex_) = v1::LIMIT_UNSPECIFIED;
  absl::Status status_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_RESULT_LOG_H_
