#include "server/results/feeds.h"

#include <algorithm>
#include <limits>

#include "base/status.h"

namespace lode {
namespace {

constexpr std::chrono::milliseconds kProgressInterval(200);
// Proxies drop a stream that stays silent.
constexpr std::chrono::seconds kHeartbeatInterval(20);

absl::Status OutcomeOf(const v1::Job& job) {
  if (job.state() == v1::JOB_STATE_CANCELLED) {
    return Error(absl::StatusCode::kCancelled, "job {} was cancelled",
                 job.id());
  }
  if (job.state() == v1::JOB_STATE_FAILED) {
    return Error(static_cast<absl::StatusCode>(job.error().code()),
                 "job {} failed: {}", job.id(), job.error().message());
  }
  return absl::OkStatus();
}

}  // namespace

bool Feed::IsNews(const v1::Job& job) const {
  const auto silence = std::chrono::steady_clock::now() - sent_time_;
  return job.state() != sent_state_ || silence >= kHeartbeatInterval ||
         (job.state() == v1::JOB_STATE_RUNNING && silence >= kProgressInterval);
}

void Feed::Sent(const v1::Job& job) {
  sent_state_ = job.state();
  sent_time_ = std::chrono::steady_clock::now();
}

absl::StatusOr<std::optional<std::string>> JobFeed::Next() {
  LODE_RETURN_IF_ERROR(jobs_.CheckServing());
  LODE_ASSIGN_OR_RETURN(const v1::Job job, jobs_.Get(id_));
  if (!IsNews(job)) return std::nullopt;
  Sent(job);
  if (HasEnded(job)) End();
  return job.SerializeAsString();
}

ResultFeed::ResultFeed(const JobSource& jobs,
                       const v1::StreamResultsRequest& request)
    : jobs_(jobs),
      id_(request.id()),
      offset_(request.offset()),
      left_(request.limit() > 0 ? request.limit()
                                : std::numeric_limits<uint64_t>::max()) {}

absl::StatusOr<std::optional<std::string>> ResultFeed::Next() {
  LODE_RETURN_IF_ERROR(failure_);
  LODE_RETURN_IF_ERROR(jobs_.CheckServing());
  v1::ResultBatch batch;
  batch.set_offset(offset_);
  LODE_ASSIGN_OR_RETURN(*batch.mutable_job(), jobs_.Get(id_));
  const v1::Job& job = batch.job();
  const uint64_t stored = job.spec().count_only() ? 0 : job.result_count();

  std::string message;
  if (offset_ < stored) {
    LODE_ASSIGN_OR_RETURN(message, NextResults(batch, stored));
  } else if (IsNews(job)) {
    message = batch.SerializeAsString();
  } else {
    return std::nullopt;
  }
  Sent(job);
  if (left_ == 0) {
    End();
  } else if (HasEnded(job) && offset_ >= stored) {
    failure_ = OutcomeOf(job);
    if (failure_.ok()) End();
  }
  return message;
}

absl::StatusOr<std::string> ResultFeed::NextResults(v1::ResultBatch& batch,
                                                    uint64_t stored) {
  if (run_.count() == 0) {
    LODE_ASSIGN_OR_RETURN(run_, jobs_.ReadResults(id_, offset_));
    run_.Trim(0, std::min(left_, stored - offset_));
  }
  std::string message;
  if (run_.bytes().size() <= kFragmentBytes) {
    // Joined messages parse as one that has the fields of both.
    message = batch.SerializeAsString() + run_.bytes();
  } else {
    // Only a result that stands alone makes a run so large.
    const std::string_view rest = run_.front().substr(fragment_start_);
    v1::ResultFragment& fragment = *batch.mutable_fragment();
    fragment.set_data(std::string(rest.substr(0, kFragmentBytes)));
    fragment.set_last(rest.size() <= kFragmentBytes);
    fragment_start_ += kFragmentBytes;
    message = batch.SerializeAsString();
    if (!fragment.last()) return message;
  }
  offset_ += run_.count();
  left_ -= run_.count();
  run_ = {};
  fragment_start_ = 0;
  return message;
}

MineFeed::MineFeed(JobSource& jobs, const v1::MineRequest& request)
    : jobs_(jobs), created_(std::async(std::launch::async, [&jobs, request] {
        return jobs.Create(request.spec(), request.request_id());
      })) {}

bool MineFeed::is_busy() const {
  return created_.valid() && created_.wait_for(std::chrono::seconds(0)) !=
                                 std::future_status::ready;
}

absl::StatusOr<std::optional<std::string>> MineFeed::Next() {
  if (!results_) {
    LODE_ASSIGN_OR_RETURN(const v1::Job job, created_.get());
    v1::StreamResultsRequest all;
    all.set_id(job.id());
    results_.emplace(jobs_, all);
  }
  auto next = results_->Next();
  if (results_->done()) End();
  return next;
}

}  // namespace lode
