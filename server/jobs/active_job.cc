#include "server/jobs/active_job.h"

#include <algorithm>
#include <thread>
#include <utility>

#include <spdlog/spdlog.h>

#include "base/guard.h"
#include "base/status.h"
#include "server/jobs/spec.h"
#include "server/jobs/states.h"

namespace lode {
namespace {

// The longest that a result waits to be stored.
constexpr double kFlushSeconds = 0.1;

void LogEnd(const v1::Job& job) {
  if (job.has_error()) {
    spdlog::warn("job {} failed: {}", job.id(), job.error().message());
    return;
  }
  spdlog::info(
      "job {} {} with {} results in {:.3f} s", job.id(),
      job.state() == v1::JOB_STATE_CANCELLED ? "was cancelled" : "succeeded",
      job.result_count(), job.mining_seconds());
}

}  // namespace

ActiveJob::ActiveJob(JobNumber number, const v1::Job& job, Plan plan,
                     JobStore& store, const ThreadPool& pool)
    : search_(SearchOptionsOf(job.spec())),
      number_(number),
      spec_(job.spec()),
      plan_(std::move(plan)),
      store_(store),
      pool_(pool),
      log_(store, number, search_, pool.size()),
      job_(job) {}

double ActiveJob::SecondsRunning() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

v1::Job ActiveJob::Snapshot() const {
  const MutexLock lock(mutex_);
  v1::Job job = job_;
  if (job.state() != v1::JOB_STATE_RUNNING) return job;
  job.set_progress(search_.progress());
  job.set_result_count(spec_.count_only() ? search_.results() : log_.count());
  job.set_stage(search_.stage());
  job.set_incomplete(search_.incomplete());
  job.set_candidates(search_.candidates());
  job.set_mining_seconds(SecondsRunning());
  for (const std::string& warning : search_.warnings()) {
    job.add_warnings(warning);
  }
  for (const std::string& note : search_.notes()) job.add_notes(note);
  return job;
}

absl::Status ActiveJob::Run() {
  absl::Status outcome;
  if (!search_.stopped()) outcome = Guarded([this] { return Mine(); });
  outcome.Update(Guarded([this] {
    log_.Flush();
    return log_.status();
  }));
  plan_ = {};

  v1::Job job = Ended(outcome);
  absl::Status stored = store_.Update(number_, job);
  if (!stored.ok()) MarkFailed(job, stored);
  LogEnd(job);
  const MutexLock lock(mutex_);
  job_ = std::move(job);
  ended_.notify_all();
  return stored;
}

absl::Status ActiveJob::Mine() {
  {
    const MutexLock lock(mutex_);
    MarkRunning(job_);
    start_ = Clock::now();
  }
  LODE_RETURN_IF_ERROR(store_.Update(number_, Snapshot()));
  spdlog::info("job {} started on dataset {}", number_, spec_.dataset());
  const std::jthread supervisor(
      [this](const std::stop_token& stop) { Supervise(stop); });

  LODE_ASSIGN_OR_RETURN(const auto graph, plan_.dataset->LoadGraph());
  const auto most = static_cast<uint32_t>(pool_.size());
  const uint32_t threads =
      spec_.threads() == 0 ? most : std::min(spec_.threads(), most);
  absl::Status mined;
  pool_.Run(static_cast<int>(threads), [&] {
    mined = plan_.miner.mine({*graph, plan_.dataset->Derived(), search_,
                              spec_.count_only() ? nullptr : &log_});
  });
  return mined;
}

// Keeps the time, so that no miner needs a clock.
void ActiveJob::Supervise(const std::stop_token& stop) {
  ConditionVariable wakeup;
  while (!stop.stop_requested()) {
    {
      const MutexLock lock(mutex_);
      double wait = kFlushSeconds;
      if (spec_.timeout_seconds() > 0) {
        const double left = spec_.timeout_seconds() - SecondsRunning();
        if (left <= 0) search_.Stop(StopReason::kTimeout);
        if (left > 0) wait = std::min(wait, left);
      }
      wakeup.wait_for(mutex_, stop, std::chrono::duration<double>(wait),
                      [] { return false; });
    }
    const absl::Status flushed = Guarded([this] {
      log_.Flush();
      return absl::OkStatus();
    });
    if (!flushed.ok()) spdlog::warn("job {}: {}", number_, Message(flushed));
  }
}

v1::Job ActiveJob::Ended(const absl::Status& outcome) const {
  v1::Job job = Snapshot();
  job.clear_stage();
  const StopReason reason = search_.stop_reason();
  if (!outcome.ok() || reason == StopReason::kFailed) {
    MarkFailed(job, outcome.ok() ? Interrupted() : outcome);
  } else if (reason == StopReason::kCancelled) {
    MarkCancelled(job);
  } else {
    MarkSucceeded(job, reason == StopReason::kTimeout ? v1::LIMIT_TIMEOUT
                       : reason == StopReason::kMaxResults
                           ? v1::LIMIT_MAX_RESULTS
                           : v1::LIMIT_UNSPECIFIED);
  }
  return job;
}

void ActiveJob::AwaitEnd(std::chrono::milliseconds most) const {
  const Clock::time_point deadline = Clock::now() + most;
  const MutexLock lock(mutex_);
  while (!HasEnded(job_) && Clock::now() < deadline) {
    ended_.wait_until(mutex_, deadline);
  }
}

}  // namespace lode
