#include "server/jobs/active_job.h"

#include <utility>

#include "base/guard.h"
#include "base/status.h"
#include "server/jobs/states.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

std::string_view EventOfEntering(v1::JobState state) {
  switch (state) {
    case v1::JOB_STATE_QUEUED:
      return "suspended";
    case v1::JOB_STATE_RUNNING:
      return "started";
    case v1::JOB_STATE_SUCCEEDED:
      return "succeeded";
    case v1::JOB_STATE_CANCELLED:
      return "cancelled";
    default:
      return "failed";
  }
}

}  // namespace

ActiveJob::ActiveJob(const Workshop& workshop, JobNumber number, v1::Job job,
                     JobPlan plan)
    : workshop_(workshop),
      number_(number),
      crash_count_(job.crash_count()),
      plan_(std::move(plan)),
      job_(std::move(job)) {}

double ActiveJob::mining_seconds() const {
  const MutexLock lock(mutex_);
  return job_.mining_seconds();
}

bool ActiveJob::is_cancelled() const {
  const MutexLock lock(mutex_);
  return stop_ == StopReason::kCancelled;
}

bool ActiveJob::is_stored() const {
  const MutexLock lock(mutex_);
  return is_stored_;
}

v1::Job ActiveJob::Snapshot() const {
  const MutexLock lock(mutex_);
  return run_ ? run_->Snapshot() : job_;
}

void ActiveJob::Stop(StopReason reason) {
  const MutexLock lock(mutex_);
  if (stop_ != StopReason::kCancelled) stop_ = reason;
  if (run_) run_->Stop(reason);
}

bool ActiveJob::Run(std::optional<double> most_seconds) {
  v1::Job job = Snapshot();
  if (!is_cancelled()) {
    absl::StatusOr<v1::Job> mined = Guarded([&] { return Mine(most_seconds); });
    job = mined.value_or(job);
    if (!mined.ok()) MarkFailed(job, mined.status());
  }
  if (!HasEnded(job) && is_cancelled()) MarkCancelled(job);
  SetExpiry(job, workshop_.defaults.expire_after_seconds);
  const absl::Status stored = workshop_.store.Update(number_, job);
  if (!stored.ok()) MarkFailed(job, stored);
  const bool has_ended = HasEnded(job);
  if (has_ended) plan_ = {};
  Show(std::move(job), stored.ok(), nullptr);
  return has_ended;
}

absl::StatusOr<v1::Job> ActiveJob::Mine(std::optional<double> most_seconds) {
  v1::Job job = Snapshot();
  if (!job.has_start_time())
    workshop_.metrics.AddQueueTime(SecondsBetween(job.create_time(), Now()));
  MarkRunning(job);
  // First, so that a crash is counted whenever it comes.
  LODE_RETURN_IF_ERROR(workshop_.store.Update(number_, job));
  LODE_ASSIGN_OR_RETURN(auto prepared,
                        JobRun::Prepare(workshop_, number_, job));
  JobRun& run = *prepared;
  Show(std::move(job), /*is_stored=*/true, std::move(prepared));
  return run.Mine(plan_, most_seconds);
}

// The run that it replaces is freed outside the lock.
void ActiveJob::Show(v1::Job job, bool is_stored, std::unique_ptr<JobRun> run) {
  LogJobEvent(EventOfEntering(job.state()), job);
  const MutexLock lock(mutex_);
  workshop_.metrics.MoveJob(job_.state(), job.state());
  job_ = std::move(job);
  is_stored_ = is_stored;
  run_.swap(run);
  if (run_ && stop_ != StopReason::kNone) run_->Stop(stop_);
  changed_.notify_all();
}

void ActiveJob::AwaitEnd(std::chrono::milliseconds most) const {
  const auto deadline = std::chrono::steady_clock::now() + most;
  const MutexLock lock(mutex_);
  while (!HasEnded(job_) && std::chrono::steady_clock::now() < deadline) {
    changed_.wait_until(mutex_, deadline);
  }
}

}  // namespace lode
