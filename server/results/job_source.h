#ifndef LODE_SERVER_RESULTS_JOB_SOURCE_H_
#define LODE_SERVER_RESULTS_JOB_SOURCE_H_

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "lode/v1/job.pb.h"
#include "server/store/result_run.h"

namespace lode {

inline bool HasEnded(const v1::Job& job) {
  return job.state() != v1::JOB_STATE_QUEUED &&
         job.state() != v1::JOB_STATE_RUNNING;
}

// What those who hand results out need of the queue. Thread-safe.
class JobSource {
 public:
  virtual ~JobSource() = default;

  // UNAVAILABLE once the server is stopping, which tells a client to come back.
  virtual absl::Status CheckServing() const = 0;

  virtual absl::StatusOr<v1::Job> Create(v1::JobSpec spec,
                                         const std::string& request_id) = 0;
  virtual absl::StatusOr<v1::Job> Get(std::string_view id) const = 0;

  // Some results from `offset` on, which is below the job's count.
  virtual absl::StatusOr<ResultRun> ReadResults(std::string_view id,
                                                uint64_t offset) const = 0;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_JOB_SOURCE_H_
