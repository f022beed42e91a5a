#ifndef LODE_SERVER_JOBS_ACTIVE_JOB_H_
#define LODE_SERVER_JOBS_ACTIVE_JOB_H_

#include <chrono>
#include <memory>
#include <optional>

#include "base/mutex.h"
#include "lode/v1/job.pb.h"
#include "server/jobs/job_run.h"
#include "server/jobs/workshop.h"

namespace lode {

// A job that is queued or running, over all of its runs. A change of state is
// seen only once it is stored. Thread-safe.
class ActiveJob {
 public:
  // `job` is queued. `workshop` must outlive this.
  ActiveJob(const Workshop& workshop, JobNumber number, v1::Job job,
            JobPlan plan);

  JobNumber number() const { return number_; }
  uint32_t crash_count() const { return crash_count_; }
  double mining_seconds() const;  // Of the runs that have ended.
  bool is_cancelled() const;
  // False if the store did not take the last change, so that memory alone has
  // it.
  bool is_stored() const;

  v1::Job Snapshot() const;

  // Mines until the job ends or is suspended, which it is after `most_seconds`.
  // Returns whether it has ended; then its dataset is free. For one thread at a
  // time.
  bool Run(std::optional<double> most_seconds = {});

  // These hold for the run under way, and for any later one.
  void Cancel() { Stop(StopReason::kCancelled); }
  void Suspend() { Stop(StopReason::kSuspended); }

  void AwaitEnd(std::chrono::milliseconds most) const;

 private:
  void Stop(StopReason reason);
  absl::StatusOr<v1::Job> Mine(std::optional<double> most_seconds);
  void Show(v1::Job job, bool is_stored, std::unique_ptr<JobRun> run);

  const Workshop& workshop_;
  const JobNumber number_;
  const uint32_t crash_count_;
  JobPlan plan_;  // Run()'s alone.

  mutable Mutex mutex_;
  mutable ConditionVariable changed_;
  v1::Job job_ ABSL_GUARDED_BY(mutex_);
  std::unique_ptr<JobRun> run_ ABSL_GUARDED_BY(mutex_);
  StopReason stop_ ABSL_GUARDED_BY(mutex_) = StopReason::kNone;
  bool is_stored_ ABSL_GUARDED_BY(mutex_) = true;
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_ACTIVE_JOB_H_
