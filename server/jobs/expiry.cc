#include "server/jobs/expiry.h"

#include <utility>

#include <google/protobuf/util/time_util.h>

#include "base/guard.h"

namespace lode {

void Expiry::Start() {
  thread_ = std::jthread([this](const std::stop_token& stop) {
    while (const std::optional<JobNumber> number = AwaitDue(stop)) {
      if (!Guarded([&] { return remove_(*number); }).ok())
        Add(Clock::now() + std::chrono::minutes(1), *number);
    }
  });
}

void Expiry::Watch(JobNumber number, const v1::Job& job) {
  if (!job.has_expire_time()) return;
  const std::chrono::milliseconds since_epoch(
      google::protobuf::util::TimeUtil::TimestampToMilliseconds(
          job.expire_time()));
  Add(Clock::time_point(since_epoch), number);
}

void Expiry::Add(Clock::time_point time, JobNumber number) {
  const MutexLock lock(mutex_);
  due_.emplace(time, number);
  has_news_ = true;
  changed_.notify_all();
}

std::optional<JobNumber> Expiry::AwaitDue(const std::stop_token& stop) {
  const MutexLock lock(mutex_);
  while (!stop.stop_requested()) {
    const Clock::time_point next = due_.empty()
                                       ? Clock::now() + std::chrono::hours(1)
                                       : due_.begin()->first;
    if (next <= Clock::now()) return due_.extract(due_.begin()).mapped();
    changed_.wait_until(mutex_, stop, next,
                        [this] { return std::exchange(has_news_, false); });
  }
  return std::nullopt;
}

}  // namespace lode
