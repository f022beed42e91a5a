#ifndef LODE_SERVER_JOBS_SCHEDULER_H_
#define LODE_SERVER_JOBS_SCHEDULER_H_

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <vector>

#include <absl/status/status.h>

#include "base/mutex.h"
#include "server/jobs/active_job.h"
#include "server/planning/thread.h"

namespace lode {

// Gives jobs their turns, oldest first. While all places are taken, new jobs
// get short trials in one more, so that a small job waits for no long one.
// Thread-safe.
class Scheduler {
 public:
  // `on_end` is called for each job that has ended, with no lock held.
  Scheduler(int places, std::function<void(const ActiveJob&)> on_end)
      : places_(places), on_end_(std::move(on_end)) {}
  ~Scheduler() { Stop(); }

  // These two are for the owner's thread alone. Stop() suspends the running
  // jobs, and waits for them.
  absl::Status Start();
  void Stop();

  void Add(std::shared_ptr<ActiveJob> job);
  // One that is waiting ends before this returns.
  void Cancel(ActiveJob& job);

  size_t waiting_count() const;

 private:
  enum class Turn { kWhole, kTrial };
  using Jobs = std::map<JobNumber, std::shared_ptr<ActiveJob>>;

  void Serve(Turn turn);
  std::shared_ptr<ActiveJob> AwaitNext(Turn turn);
  std::shared_ptr<ActiveJob> ChooseOldest() const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  std::shared_ptr<ActiveJob> ChooseForTrial()
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool EndTurn(const std::shared_ptr<ActiveJob>& job, Turn turn,
               bool has_ended);

  const int places_;
  const std::function<void(const ActiveJob&)> on_end_;

  mutable Mutex mutex_;  // Taken before any job's.
  ConditionVariable changed_;
  Jobs waiting_ ABSL_GUARDED_BY(mutex_);
  Jobs running_ ABSL_GUARDED_BY(mutex_);
  int places_taken_ ABSL_GUARDED_BY(mutex_) = 0;
  bool tries_newest_ ABSL_GUARDED_BY(mutex_) = false;
  bool is_stopping_ ABSL_GUARDED_BY(mutex_) = false;

  std::vector<std::unique_ptr<SearchThread>> runners_;
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_SCHEDULER_H_
