#include "client/cpp/result_cursor.h"

#include <utility>

#include "base/status.h"

namespace lode {

ResultCursor::ResultCursor(v1::StreamResultsRequest request)
    : request_(std::move(request)) {}

v1::StreamResultsRequest ResultCursor::Restart() {
  fragments_.clear();
  v1::StreamResultsRequest rest = request_;
  if (!job_.id().empty()) rest.set_id(job_.id());
  rest.set_offset(request_.offset() + taken_);
  if (request_.limit() > 0) rest.set_limit(request_.limit() - taken_);
  return rest;
}

absl::Status ResultCursor::Take(v1::ResultBatch& batch) {
  LODE_RETURN_IF_ERROR(CheckSameJob(job_, batch.job()));
  job_ = batch.job();
  fragments_ += batch.fragment().data();
  if (batch.fragment().last() &&
      !batch.add_results()->ParseFromString(std::exchange(fragments_, {}))) {
    return absl::DataLossError("the server sent a broken result");
  }
  batch.clear_fragment();
  taken_ += batch.results_size();
  return absl::OkStatus();
}

absl::Status CheckSameJob(const v1::Job& before, const v1::Job& now) {
  if (before.id().empty() ||
      (before.create_time().seconds() == now.create_time().seconds() &&
       before.create_time().nanos() == now.create_time().nanos())) {
    return absl::OkStatus();
  }
  return Error(absl::StatusCode::kAborted,
               "the server came back with other data, in which job {} is "
               "another job",
               before.id());
}

}  // namespace lode
