#ifndef LODE_SERVER_RPC_WORKERS_H_
#define LODE_SERVER_RPC_WORKERS_H_

#include <chrono>
#include <deque>
#include <functional>
#include <map>
#include <thread>
#include <vector>

#include "base/mutex.h"

namespace lode {

// Threads for tasks that may wait, as gRPC's own must not. Thread-safe.
class Workers {
 public:
  using Clock = std::chrono::steady_clock;
  using Task = std::function<void()>;

  explicit Workers(int count);
  // Drops the tasks that have not begun.
  ~Workers();

  void Post(Task task);
  void PostAt(Clock::time_point time, Task task);

 private:
  void Work();
  void KeepTime();

  Mutex mutex_;
  ConditionVariable has_ready_;
  ConditionVariable has_sooner_;
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  std::deque<Task> ready_ ABSL_GUARDED_BY(mutex_);
  std::multimap<Clock::time_point, Task> later_ ABSL_GUARDED_BY(mutex_);
  std::vector<std::thread> threads_;
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_WORKERS_H_
