#include "server/jobs/job_queue.h"

#include <chrono>
#include <limits>
#include <utility>

#include <google/protobuf/util/message_differencer.h>

#include "base/status.h"
#include "base/words.h"
#include "server/datasets/requests.h"
#include "server/jobs/states.h"
#include "server/kinds/spec.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

constexpr size_t kMaxRequestIdBytes = 128;
// Each batch of results carries it.
constexpr size_t kMaxSpecBytes = size_t{128} << 10;
constexpr std::chrono::seconds kCancelWait(2);
constexpr JobNumber kHighest = std::numeric_limits<JobNumber>::max();

// 0, which no job has, for what is no id.
JobNumber NumberOf(std::string_view id) { return ParseNumber(id).value_or(0); }

absl::Status NoSuchJob(std::string_view id) {
  return NotFound("there is no job {}", Quoted(id));
}

}  // namespace

absl::StatusOr<std::unique_ptr<JobQueue>> JobQueue::Open(
    const Workshop& workshop, Catalog& catalog, Size size) {
  std::unique_ptr<JobQueue> queue(new JobQueue(workshop, catalog, size));
  LODE_RETURN_IF_ERROR(queue->Recover());
  return queue;
}

JobQueue::JobQueue(const Workshop& workshop, Catalog& catalog, Size size)
    : workshop_(workshop),
      store_(workshop.store),
      catalog_(catalog),
      max_waiting_(size.waiting),
      expiry_([this](JobNumber number) {
        const absl::Status removed = Remove(std::to_string(number), "expired");
        return absl::IsNotFound(removed) ? absl::OkStatus() : removed;
      }),
      scheduler_(size.running, [this](const ActiveJob& job) { Retire(job); }) {}

absl::Status JobQueue::Start() {
  expiry_.Start();
  return scheduler_.Start();
}

void JobQueue::Shutdown() {
  is_stopping_ = true;
  scheduler_.Stop();
}

absl::Status JobQueue::CheckServing() const {
  return is_stopping_ ? absl::UnavailableError(
                            "the server is stopping; its jobs go on when it "
                            "starts again")
                      : absl::OkStatus();
}

absl::Status JobQueue::Recover() {
  const MutexLock writing(writing_);
  LODE_ASSIGN_OR_RETURN(last_number_, store_.LastNumber());
  std::map<JobNumber, v1::Job> unfinished;
  const auto note_ended = [this](JobNumber number, const v1::Job& job) {
    workshop_.metrics.MoveJob(v1::JOB_STATE_UNSPECIFIED, job.state());
    expiry_.Watch(number, job);
  };
  LODE_RETURN_IF_ERROR(
      store_.ForEach(kHighest, [&](JobNumber number, v1::Job& job) {
        if (HasEnded(job)) {
          note_ended(number, job);
        } else {
          unfinished[number] = std::move(job);
        }
        return true;
      }));
  for (auto& [number, job] : unfinished) {
    const absl::Status resumed = Resume(number, job);
    if (resumed.ok()) continue;
    MarkFailed(job, resumed);
    SetExpiry(job, workshop_.defaults.expire_after_seconds);
    LODE_RETURN_IF_ERROR(store_.Update(number, job));
    LogJobEvent("failed", job);
    note_ended(number, job);
  }
  return absl::OkStatus();
}

absl::Status JobQueue::Resume(JobNumber number, v1::Job& job) {
  // A server that stops in order leaves no job running.
  if (job.state() == v1::JOB_STATE_RUNNING) {
    LODE_ASSIGN_OR_RETURN(const Extent stored, store_.MeasureResults(number));
    job.set_result_count(stored.count);
    job.set_result_bytes(stored.bytes);
    job.set_crash_count(job.crash_count() + 1);
    if (job.crash_count() >= kMaxCrashes) {
      return Error(absl::StatusCode::kAborted,
                   "the server went down {} times while the job ran; its "
                   "results so far are kept",
                   kMaxCrashes);
    }
    MarkQueued(job);
    LODE_RETURN_IF_ERROR(store_.Update(number, job));
    LogJobEvent("interrupted", job);
  }
  JobPlan plan;
  LODE_ASSIGN_OR_RETURN(plan.miner, PrepareSpec(*job.mutable_spec()));
  LODE_ASSIGN_OR_RETURN(plan.dataset, catalog_.Borrow(job.spec().dataset()));
  LODE_ASSIGN_OR_RETURN(plan.patterns,
                        OpenPatterns(job.spec(), catalog_, store_));
  Enqueue(number, job, std::move(plan));
  return absl::OkStatus();
}

absl::StatusOr<v1::Job> JobQueue::Create(v1::JobSpec spec,
                                         const std::string& request_id) {
  if (request_id.size() > kMaxRequestIdBytes) {
    return InvalidArgument("`request_id` passes the limit of {}",
                           Counted(kMaxRequestIdBytes, "byte"));
  }
  if (spec.ByteSizeLong() > kMaxSpecBytes) {
    return InvalidArgument("`spec` passes the limit of {}",
                           Counted(kMaxSpecBytes, "byte"));
  }
  JobPlan plan;
  LODE_ASSIGN_OR_RETURN(plan.miner, PrepareSpec(spec));
  // A retry holds even if the dataset has gone since.
  LODE_ASSIGN_OR_RETURN(auto retried, FindRetried(spec, request_id));
  if (retried) return *retried;
  LODE_ASSIGN_OR_RETURN(plan.dataset, catalog_.Borrow(spec.dataset()));
  LODE_ASSIGN_OR_RETURN(const auto graph, plan.dataset->LoadGraph());
  LODE_RETURN_IF_ERROR(
      plan.miner.check(*graph, SearchOptionsOf(spec, workshop_.memory)));
  LODE_ASSIGN_OR_RETURN(plan.patterns, OpenPatterns(spec, catalog_, store_));

  const MutexLock writing(writing_);
  LODE_ASSIGN_OR_RETURN(retried, FindRetried(spec, request_id));
  if (retried) return *retried;
  if (scheduler_.waiting_count() >= max_waiting_) {
    return Error(absl::StatusCode::kResourceExhausted,
                 "the queue is full, with {}; wait for some, or cancel them",
                 Counted(max_waiting_, "job"));
  }
  const JobNumber number = ++last_number_;
  v1::Job job;
  job.set_id(std::to_string(number));
  *job.mutable_spec() = std::move(spec);
  job.set_request_id(request_id);
  *job.mutable_create_time() = Now();
  MarkQueued(job);
  LODE_RETURN_IF_ERROR(store_.Create(number, job));
  Enqueue(number, job, std::move(plan));
  return job;
}

absl::StatusOr<std::optional<v1::Job>> JobQueue::FindRetried(
    const v1::JobSpec& spec, const std::string& request_id) const {
  if (request_id.empty()) return std::nullopt;
  LODE_ASSIGN_OR_RETURN(const auto number, store_.FindRequest(request_id));
  if (!number) return std::nullopt;
  LODE_ASSIGN_OR_RETURN(v1::Job job, Get(std::to_string(*number)));
  if (google::protobuf::util::MessageDifferencer::Equals(job.spec(), spec)) {
    return job;
  }
  return Error(absl::StatusCode::kAlreadyExists,
               "`request_id` is that of job {}, which has another spec",
               job.id());
}

void JobQueue::Enqueue(JobNumber number, const v1::Job& job, JobPlan plan) {
  auto active =
      std::make_shared<ActiveJob>(workshop_, number, job, std::move(plan));
  workshop_.metrics.MoveJob(v1::JOB_STATE_UNSPECIFIED, job.state());
  LogJobEvent("queued", job);
  {
    const MutexLock lock(mutex_);
    active_[number] = active;
  }
  scheduler_.Add(std::move(active));
}

void JobQueue::Retire(const ActiveJob& job) {
  expiry_.Watch(job.number(), job.Snapshot());
  if (!job.is_stored()) return;
  const MutexLock lock(mutex_);
  active_.erase(job.number());
}

std::shared_ptr<ActiveJob> JobQueue::FindActive(JobNumber number) const {
  const MutexLock lock(mutex_);
  const auto found = active_.find(number);
  return found == active_.end() ? nullptr : found->second;
}

absl::StatusOr<v1::Job> JobQueue::Get(std::string_view id) const {
  if (const auto active = FindActive(NumberOf(id))) return active->Snapshot();
  LODE_ASSIGN_OR_RETURN(auto job, store_.Get(NumberOf(id)));
  if (!job) return NoSuchJob(id);
  return *std::move(job);
}

absl::StatusOr<v1::ListJobsResponse> JobQueue::List(
    const v1::ListJobsRequest& request) const {
  const PageTokens tokens("jobs");
  LODE_ASSIGN_OR_RETURN(const std::string first,
                        tokens.Read(request.page_token()));
  v1::ListJobsResponse page;
  PageBudget budget(request.page_size());
  LODE_RETURN_IF_ERROR(store_.ForEach(
      first.empty() ? kHighest : NumberOf(first), [&](JobNumber, v1::Job& job) {
        if (!budget.Take(job)) {
          page.set_next_page_token(tokens.Make(job.id()));
          return false;
        }
        *page.add_jobs() = std::move(job);
        return true;
      }));
  for (v1::Job& job : *page.mutable_jobs()) {
    if (!HasEnded(job)) job = Get(job.id()).value_or(job);
  }
  return page;
}

absl::StatusOr<v1::Job> JobQueue::Cancel(std::string_view id) {
  std::shared_ptr<ActiveJob> job;
  {
    // A job that is being created is in the store before it is in the queue.
    const MutexLock writing(writing_);
    job = FindActive(NumberOf(id));
  }
  if (job == nullptr) return Get(id);
  scheduler_.Cancel(*job);
  job->AwaitEnd(kCancelWait);
  return job->Snapshot();
}

// A match reads its patterns when its turn comes, and again after a restart.
absl::Status JobQueue::CheckUnneeded(std::string_view id) const {
  const auto active = [this] {
    const MutexLock lock(mutex_);
    return active_;
  }();
  for (const auto& [number, each] : active) {
    const v1::Job job = each->Snapshot();
    if (job.spec().match().job() != id || HasEnded(job)) continue;
    return FailedPrecondition(
        "job {} has the patterns of job {}; cancel that or wait for it first",
        id, number);
  }
  return absl::OkStatus();
}

absl::Status JobQueue::Remove(std::string_view id, std::string_view event) {
  v1::Job job;
  {
    const MutexLock writing(writing_);
    LODE_ASSIGN_OR_RETURN(job, Get(id));
    if (!HasEnded(job)) {
      return FailedPrecondition("job {} has not ended; cancel it first", id);
    }
    LODE_RETURN_IF_ERROR(CheckUnneeded(id));
    LODE_RETURN_IF_ERROR(store_.Delete(NumberOf(id), job));
    workshop_.metrics.MoveJob(job.state(), v1::JOB_STATE_UNSPECIFIED);
    LogJobEvent(event, job);
    const MutexLock lock(mutex_);
    active_.erase(NumberOf(id));
  }
  store_.Free(NumberOf(id), job);
  return absl::OkStatus();
}

absl::StatusOr<ResultRun> JobQueue::ReadResults(std::string_view id,
                                                uint64_t offset) const {
  LODE_ASSIGN_OR_RETURN(ResultRun run,
                        store_.ReadResults(NumberOf(id), offset));
  if (run.count() > 0) return run;
  LODE_RETURN_IF_ERROR(Get(id).status());
  return LostResults(NumberOf(id));
}

}  // namespace lode
