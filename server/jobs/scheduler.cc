#include "server/jobs/scheduler.h"

#include <algorithm>
#include <utility>

#include "base/status.h"
#include "server/jobs/states.h"

namespace lode {
namespace {

constexpr double kTrialSeconds = 2;

// The next crash fails it. Such jobs run one at a time, so that a job which
// takes the server down fails alone.
bool IsSuspect(
    const std::pair<const JobNumber, std::shared_ptr<ActiveJob>>& entry) {
  return entry.second->crash_count() + 1 >= kMaxCrashes;
}

}  // namespace

absl::Status Scheduler::Start() {
  for (int i = 0; i <= places_; ++i) {
    const Turn turn = i < places_ ? Turn::kWhole : Turn::kTrial;
    LODE_ASSIGN_OR_RETURN(auto runner,
                          SearchThread::Start([this, turn] { Serve(turn); }));
    runners_.push_back(std::move(runner));
  }
  return absl::OkStatus();
}

void Scheduler::Stop() {
  {
    const MutexLock lock(mutex_);
    is_stopping_ = true;
    for (const auto& [number, job] : running_) job->Suspend();
    changed_.notify_all();
  }
  runners_.clear();
}

void Scheduler::Add(std::shared_ptr<ActiveJob> job) {
  const JobNumber number = job->number();
  const MutexLock lock(mutex_);
  waiting_[number] = std::move(job);
  changed_.notify_all();
}

void Scheduler::Cancel(ActiveJob& job) {
  {
    const MutexLock lock(mutex_);
    job.Cancel();
    if (waiting_.erase(job.number()) == 0) return;
  }
  job.Run();
  on_end_(job);
}

size_t Scheduler::waiting_count() const {
  const MutexLock lock(mutex_);
  return waiting_.size();
}

void Scheduler::Serve(Turn turn) {
  while (const auto job = AwaitNext(turn)) {
    const bool has_ended =
        turn == Turn::kTrial ? job->Run(kTrialSeconds) : job->Run();
    if (EndTurn(job, turn, has_ended)) continue;
    if (!has_ended) job->Run();  // It was cancelled just as it was suspended.
    on_end_(*job);
  }
}

std::shared_ptr<ActiveJob> Scheduler::AwaitNext(Turn turn) {
  const MutexLock lock(mutex_);
  for (; !is_stopping_; changed_.wait(mutex_)) {
    std::shared_ptr<ActiveJob> job = Choose(turn);
    if (job == nullptr) continue;
    running_.insert(waiting_.extract(job->number()));
    if (turn == Turn::kWhole && ++places_taken_ == places_)
      changed_.notify_all();
    return job;
  }
  return nullptr;
}

std::shared_ptr<ActiveJob> Scheduler::Choose(Turn turn) const {
  if (turn == Turn::kWhole) {
    const bool suspect_runs = std::ranges::any_of(running_, IsSuspect);
    for (const auto& entry : waiting_) {
      if (!suspect_runs || !IsSuspect(entry)) return entry.second;
    }
  } else if (places_taken_ == places_) {
    // Newest first, as somebody is likelier to be waiting for it.
    const auto fresh = std::find_if(
        waiting_.rbegin(), waiting_.rend(),
        [](const auto& entry) { return !entry.second->has_started(); });
    if (fresh != waiting_.rend()) return fresh->second;
  }
  return nullptr;
}

// Returns whether the job waits again.
bool Scheduler::EndTurn(const std::shared_ptr<ActiveJob>& job, Turn turn,
                        bool has_ended) {
  const MutexLock lock(mutex_);
  running_.erase(job->number());
  if (turn == Turn::kWhole) --places_taken_;
  changed_.notify_all();
  if (has_ended || job->is_cancelled()) return false;
  waiting_[job->number()] = job;
  return true;
}

}  // namespace lode
