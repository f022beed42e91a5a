#include "server/rpc/workers.h"

#include <utility>

namespace lode {

Workers::Workers(int count) {
  threads_.emplace_back([this] { KeepTime(); });
  for (int i = 0; i < count; ++i) threads_.emplace_back([this] { Work(); });
}

Workers::~Workers() {
  {
    const MutexLock lock(mutex_);
    stopping_ = true;
  }
  has_ready_.notify_all();
  has_sooner_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::Post(Task task) {
  const MutexLock lock(mutex_);
  ready_.push_back(std::move(task));
  has_ready_.notify_one();
}

void Workers::PostAt(Clock::time_point time, Task task) {
  const MutexLock lock(mutex_);
  const auto added = later_.emplace(time, std::move(task));
  if (added == later_.begin()) has_sooner_.notify_one();
}

void Workers::Work() {
  while (true) {
    Task task;
    {
      const MutexLock lock(mutex_);
      while (!stopping_ && ready_.empty()) has_ready_.wait(mutex_);
      if (stopping_) return;
      task = std::move(ready_.front());
      ready_.pop_front();
    }
    task();
  }
}

void Workers::KeepTime() {
  const MutexLock lock(mutex_);
  while (!stopping_) {
    if (later_.empty()) {
      has_sooner_.wait(mutex_);
    } else if (const auto time = later_.begin()->first; Clock::now() < time) {
      has_sooner_.wait_until(mutex_, time);
    } else {
      ready_.push_back(std::move(later_.extract(later_.begin()).mapped()));
      has_ready_.notify_one();
    }
  }
}

}  // namespace lode
