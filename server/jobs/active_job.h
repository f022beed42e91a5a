#ifndef LODE_SERVER_JOBS_ACTIVE_JOB_H_
#define LODE_SERVER_JOBS_ACTIVE_JOB_H_

#include <chrono>
#include <memory>
#include <stop_token>

#include "base/mutex.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "lode/v1/job.pb.h"
#include "server/datasets/catalog.h"
#include "server/jobs/miner.h"
#include "server/jobs/result_log.h"
#include "server/store/job_store.h"

namespace lode {

// A job that is queued or running. Thread-safe.
class ActiveJob {
 public:
  // What a checked spec comes with.
  struct Plan {
    Miner miner;
    std::unique_ptr<Catalog::Lease> dataset;
  };

  // `job` is queued, and in the store. `store` and `pool` must outlive this.
  ActiveJob(JobNumber number, const v1::Job& job, Plan plan, JobStore& store,
            const ThreadPool& pool);

  JobNumber number() const { return number_; }

  // The job as it stands. It is seen to have ended only once that is stored,
  // and its dataset is free.
  v1::Job Snapshot() const;

  // Mines, unless the job has been stopped, and stores how it ended. Once only.
  // Fails if the store did not take that.
  absl::Status Run();

  // With kCancelled, or with kFailed when the server is stopping.
  void Stop(StopReason reason) { search_.Stop(reason); }

  void AwaitEnd(std::chrono::milliseconds most) const;

 private:
  using Clock = std::chrono::steady_clock;

  absl::Status Mine();
  void Supervise(const std::stop_token& stop);
  double SecondsRunning() const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  v1::Job Ended(const absl::Status& outcome) const;

  SearchContext search_;
  const JobNumber number_;
  const v1::JobSpec spec_;
  Plan plan_;  // Run()'s alone.
  JobStore& store_;
  const ThreadPool& pool_;
  ResultLog log_;

  mutable Mutex mutex_;
  mutable ConditionVariable ended_;
  v1::Job job_ ABSL_GUARDED_BY(mutex_);
  Clock::time_point start_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_ACTIVE_JOB_H_
