#include "server/results/feeds.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/status.h"
#include "proto/wire.h"

namespace lode {
namespace {

constexpr std::chrono::milliseconds kProgressInterval(200);
// Proxies drop a stream that stays silent. With a pause it stays within 20 s.
constexpr std::chrono::seconds kHeartbeatInterval(19);
// A batch may take one of so many parts of what other readers have left.
constexpr size_t kBatchShares = 32;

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

absl::StatusOr<std::optional<FeedMessage>> JobFeed::Next() {
  LODE_RETURN_IF_ERROR(jobs_.CheckServing());
  LODE_ASSIGN_OR_RETURN(const v1::Job job, jobs_.Get(id_));
  if (!IsNews(job)) return std::nullopt;
  Sent(job);
  if (HasEnded(job)) End();
  return FeedMessage{job.SerializeAsString()};
}

ResultFeed::ResultFeed(const JobSource& jobs,
                       const v1::StreamResultsRequest& request, Options options)
    : jobs_(jobs),
      options_(options),
      id_(request.id()),
      offset_(request.offset()),
      left_(request.limit() > 0 ? request.limit()
                                : std::numeric_limits<uint64_t>::max()) {}

absl::StatusOr<std::optional<FeedMessage>> ResultFeed::Next() {
  if (!sent_.has_copies()) sent_ = {};
  LODE_RETURN_IF_ERROR(failure_);
  LODE_RETURN_IF_ERROR(jobs_.CheckServing());
  v1::ResultBatch batch;
  batch.set_offset(offset_);
  LODE_ASSIGN_OR_RETURN(*batch.mutable_job(), jobs_.Get(id_));
  const v1::Job& job = batch.job();
  const uint64_t stored = job.spec().count_only() ? 0 : job.result_count();

  std::optional<FeedMessage> message;
  if (offset_ < stored) {
    LODE_ASSIGN_OR_RETURN(message, NextResults(batch, stored));
  }
  if (!message) {
    if (!IsNews(job)) return std::nullopt;
    message = FeedMessage{batch.SerializeAsString()};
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

absl::StatusOr<std::optional<FeedMessage>> ResultFeed::NextResults(
    v1::ResultBatch& batch, uint64_t stored) {
  if (huge_ != nullptr) return NextFragment(batch);
  if (lacking_ > 0 && !Reserve(lacking_)) return std::nullopt;
  FeedMessage message;
  if (!options_.small_batches)
    message.lease = options_.allowances.batches.TakeShare(kBatchShares);
  const size_t room = std::clamp(message.lease.bytes(), Allowances::kSmallBytes,
                                 kFragmentBytes);
  LODE_ASSIGN_OR_RETURN(auto run, options_.shelf.Read(id_, offset_, room));
  auto [count, bytes] =
      run->From(offset_, std::min(left_, stored - offset_), room);
  if (bytes.size() > room && !Reserve(bytes.size())) return std::nullopt;
  if (bytes.size() > kFragmentBytes && !options_.whole_results) {
    WireField result;
    TakeField(bytes, result);
    huge_ = std::move(run);
    unsent_ = result.bytes;
    return NextFragment(batch);
  }
  message.is_large = reserved_.bytes() > 0;
  if (message.is_large) message.lease = std::exchange(reserved_, {});
  if (bytes.size() > kFragmentBytes) sent_ = message.lease;
  // Joined messages parse as one that has the fields of both.
  message.bytes.reserve(batch.ByteSizeLong() + bytes.size());
  message.bytes += batch.SerializeAsString();
  message.bytes += bytes;
  message.lease.Resize(message.bytes.size());
  Pass(count);
  return message;
}

FeedMessage ResultFeed::NextFragment(v1::ResultBatch& batch) {
  v1::ResultFragment& fragment = *batch.mutable_fragment();
  fragment.set_data(std::string(unsent_.substr(0, kFragmentBytes)));
  unsent_.remove_prefix(fragment.data().size());
  fragment.set_last(unsent_.empty());
  FeedMessage message = {batch.SerializeAsString(), reserved_, true};
  if (fragment.last()) {
    huge_ = nullptr;
    reserved_ = {};
    Pass(1);
  }
  return message;
}

bool ResultFeed::Reserve(size_t bytes) {
  if (reserved_.bytes() > 0) return true;
  // A fragment is a copy.
  const size_t copy = bytes > kFragmentBytes ? kFragmentBytes : 0;
  if (sent_.bytes() == 0) {
    reserved_ = options_.allowances.large_results.TryTake(bytes + copy)
                    .value_or(Allowance::Lease());
  }
  lacking_ = reserved_.bytes() > 0 ? 0 : bytes;
  return lacking_ == 0;
}

void ResultFeed::Pass(uint64_t count) {
  offset_ += count;
  left_ -= count;
}

MineFeed::MineFeed(JobSource& jobs, const v1::MineRequest& request,
                   ResultFeed::Options options)
    : jobs_(jobs),
      options_(options),
      created_(std::async(std::launch::async, [&jobs, request] {
        return jobs.Create(request.spec(), request.request_id());
      })) {}

bool MineFeed::is_busy() const {
  return created_.valid() && created_.wait_for(std::chrono::seconds(0)) !=
                                 std::future_status::ready;
}

absl::StatusOr<std::optional<FeedMessage>> MineFeed::Next() {
  if (!results_) {
    LODE_ASSIGN_OR_RETURN(const v1::Job job, created_.get());
    v1::StreamResultsRequest all;
    all.set_id(job.id());
    results_.emplace(jobs_, all, options_);
  }
  auto next = results_->Next();
  if (results_->done()) End();
  return next;
}

}  // namespace lode
