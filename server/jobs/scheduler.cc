#include "server/jobs/scheduler.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/status.h"
#include "server/jobs/states.h"

namespace lode {
namespace {

// Every waiting job has had the first before any gets the second.
constexpr std::array kTrialSeconds = {0.2, 2.0};

// How many trials it has outlasted. One that has met a crash gets no more.
size_t TrialsBehind(const ActiveJob& job) {
  if (job.crash_count() > 0) return kTrialSeconds.size();
  return std::ranges::upper_bound(kTrialSeconds, job.mining_seconds()) -
         kTrialSeconds.begin();
}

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
    const bool has_ended = turn == Turn::kTrial
                               ? job->Run(kTrialSeconds[TrialsBehind(*job)])
                               : job->Run();
    if (EndTurn(job, turn, has_ended)) continue;
    if (!has_ended) job->Run();  // It was cancelled just as it was suspended.
    on_end_(*job);
  }
}

std::shared_ptr<ActiveJob> Scheduler::AwaitNext(Turn turn) {
  const MutexLock lock(mutex_);
  for (; !is_stopping_; changed_.wait(mutex_)) {
    std::shared_ptr<ActiveJob> job =
        turn == Turn::kWhole ? ChooseOldest() : ChooseForTrial();
    if (job == nullptr) continue;
    running_.insert(waiting_.extract(job->number()));
    if (turn == Turn::kWhole && ++places_taken_ == places_)
      changed_.notify_all();
    return job;
  }
  return nullptr;
}

std::shared_ptr<ActiveJob> Scheduler::ChooseOldest() const {
  const bool suspect_runs = std::ranges::any_of(running_, IsSuspect);
  for (const auto& entry : waiting_) {
    if (!suspect_runs || !IsSuspect(entry)) return entry.second;
  }
  return nullptr;
}

// The oldest and the newest by turns, so that a crowd of jobs holds up neither
// one that came before it nor one that comes after.
std::shared_ptr<ActiveJob> Scheduler::ChooseForTrial() {
  if (places_taken_ < places_) return nullptr;
  std::shared_ptr<ActiveJob> chosen;
  size_t fewest = kTrialSeconds.size();
  for (const auto& [number, job] : waiting_) {
    const size_t trials = TrialsBehind(*job);
    if (trials < fewest || (trials == fewest && chosen && tries_newest_)) {
      fewest = trials;
      chosen = job;
    }
  }
  if (chosen) tries_newest_ = !tries_newest_;
  return chosen;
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
