#ifndef LODE_CLIENT_CPP_RESULT_CURSOR_H_
#define LODE_CLIENT_CPP_RESULT_CURSOR_H_

#include <cstdint>
#include <string>

#include <absl/status/status.h>

#include "lode/v1/mining_service.pb.h"

namespace lode {

// A reader's place among a job's results, which outlasts any one stream.
class ResultCursor {
 public:
  // `request` has no id if the first batch is to tell it.
  explicit ResultCursor(v1::StreamResultsRequest request);

  // Begins a stream, and returns the request for all that is still to come. A
  // huge result that was begun comes again from its first fragment.
  v1::StreamResultsRequest Restart();

  // Moves past `batch`, and turns a last fragment in it into a whole result.
  absl::Status Take(v1::ResultBatch& batch);

  bool has_reached_limit() const {
    return request_.limit() > 0 && taken_ >= request_.limit();
  }

  // As the last batch had it.
  const v1::Job& job() const { return job_; }

 private:
  v1::StreamResultsRequest request_;
  uint64_t taken_ = 0;
  std::string fragments_;
  v1::Job job_;
};

// Fails unless `now` is the job `before`, or that is empty. A server that comes
// back on another store may have given the id to another job.
absl::Status CheckSameJob(const v1::Job& before, const v1::Job& now);

}  // namespace lode

#endif  // LODE_CLIENT_CPP_RESULT_CURSOR_H_
