#ifndef LODE_SERVER_JOBS_EXPIRY_H_
#define LODE_SERVER_JOBS_EXPIRY_H_

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <stop_token>
#include <thread>

#include <absl/status/status.h>

#include "base/mutex.h"
#include "lode/v1/job.pb.h"
#include "server/store/job_store.h"

namespace lode {

// Has jobs deleted at their `expire_time`. Thread-safe.
class Expiry {
 public:
  // If `remove` fails, it is tried again later.
  explicit Expiry(std::function<absl::Status(JobNumber)> remove)
      : remove_(std::move(remove)) {}

  // For the owner's thread alone.
  void Start();

  // Does nothing for a job that has no such time.
  void Watch(JobNumber number, const v1::Job& job);

 private:
  using Clock = std::chrono::system_clock;

  void Add(Clock::time_point time, JobNumber number);
  std::optional<JobNumber> AwaitDue(const std::stop_token& stop);

  const std::function<absl::Status(JobNumber)> remove_;
  Mutex mutex_;
  ConditionVariable changed_;
  std::multimap<Clock::time_point, JobNumber> due_ ABSL_GUARDED_BY(mutex_);
  bool has_news_ = false;  // Under the mutex.
  std::jthread thread_;
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_EXPIRY_H_
