#include "server/jobs/job_queue.h"

#include <algorithm>
#include <chrono>
#include <limits>
#include <utility>

#include <google/protobuf/util/message_differencer.h>

#include "base/status.h"
#include "base/words.h"
#include "server/datasets/requests.h"
#include "server/jobs/spec.h"
#include "server/jobs/states.h"

namespace lode {
namespace {

constexpr size_t kMaxRequestIdBytes = 128;
constexpr std::chrono::seconds kCancelWait(2);
constexpr JobNumber kHighest = std::numeric_limits<JobNumber>::max();

// 0, which no job has, for what is no id.
JobNumber NumberOf(std::string_view id) { return ParseNumber(id).value_or(0); }

absl::Status NoSuchJob(std::string_view id) {
  return NotFound("there is no job {}", Quoted(id));
}

}  // namespace

absl::StatusOr<std::unique_ptr<JobQueue>> JobQueue::Open(
    Database& database, Catalog& catalog, const ThreadPool& pool) {
  std::unique_ptr<JobQueue> queue(new JobQueue(database, catalog, pool));
  LODE_RETURN_IF_ERROR(queue->Recover());
  return queue;
}

absl::Status JobQueue::Start(int max_running) {
  const auto run_jobs = [this] {
    while (const auto job = AwaitNext()) Run(*job);
  };
  for (int i = 0; i < max_running; ++i) {
    LODE_ASSIGN_OR_RETURN(auto runner, SearchThread::Start(run_jobs));
    runners_.push_back(std::move(runner));
  }
  return absl::OkStatus();
}

absl::Status JobQueue::Recover() {
  const MutexLock writing(writing_);
  LODE_ASSIGN_OR_RETURN(last_number_, store_.LastNumber());
  std::map<JobNumber, v1::Job> unfinished;
  LODE_RETURN_IF_ERROR(
      store_.ForEach(kHighest, [&](JobNumber number, v1::Job& job) {
        if (!HasEnded(job)) unfinished[number] = std::move(job);
        return true;
      }));
  for (auto& [number, job] : unfinished) {
    const absl::Status resumed = Resume(number, job);
    if (resumed.ok()) continue;
    LODE_ASSIGN_OR_RETURN(const uint64_t count, store_.CountResults(number));
    job.set_result_count(count);
    MarkFailed(job, resumed);
    LODE_RETURN_IF_ERROR(store_.Update(number, job));
  }
  return absl::OkStatus();
}

absl::Status JobQueue::Resume(JobNumber number, v1::Job& job) {
  if (job.state() == v1::JOB_STATE_RUNNING) return Interrupted();
  ActiveJob::Plan plan;
  LODE_ASSIGN_OR_RETURN(plan.miner, PrepareSpec(*job.mutable_spec()));
  LODE_ASSIGN_OR_RETURN(plan.dataset, catalog_.Borrow(job.spec().dataset()));
  Enqueue(number, job, std::move(plan));
  return absl::OkStatus();
}

void JobQueue::Shutdown() {
  {
    const MutexLock lock(mutex_);
    stopping_ = true;
    for (const auto& [number, job] : active_) {
      if (!std::ranges::binary_search(waiting_, number, {},
                                      &ActiveJob::number)) {
        job->Stop(StopReason::kFailed);
      }
    }
    changed_.notify_all();
  }
  runners_.clear();
}

absl::StatusOr<v1::Job> JobQueue::Create(v1::JobSpec spec,
                                         const std::string& request_id) {
  if (request_id.size() > kMaxRequestIdBytes) {
    return InvalidArgument("`request_id` passes the limit of {}",
                           Counted(kMaxRequestIdBytes, "byte"));
  }
  ActiveJob::Plan plan;
  LODE_ASSIGN_OR_RETURN(plan.miner, PrepareSpec(spec));
  // A retry holds even if the dataset has gone since.
  LODE_ASSIGN_OR_RETURN(auto retried, FindRetried(spec, request_id));
  if (retried) return *retried;
  LODE_ASSIGN_OR_RETURN(plan.dataset, catalog_.Borrow(spec.dataset()));
  LODE_ASSIGN_OR_RETURN(const auto graph, plan.dataset->LoadGraph());
  LODE_RETURN_IF_ERROR(plan.miner.check(*graph, SearchOptionsOf(spec)));

  const MutexLock writing(writing_);
  LODE_ASSIGN_OR_RETURN(retried, FindRetried(spec, request_id));
  if (retried) return *retried;
  const JobNumber number = ++last_number_;
  v1::Job job;
  job.set_id(std::to_string(number));
  *job.mutable_spec() = std::move(spec);
  job.set_request_id(request_id);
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

void JobQueue::Enqueue(JobNumber number, const v1::Job& job,
                       ActiveJob::Plan plan) {
  auto active =
      std::make_shared<ActiveJob>(number, job, std::move(plan), store_, pool_);
  const MutexLock lock(mutex_);
  active_[number] = active;
  waiting_.push_back(std::move(active));
  changed_.notify_one();
}

std::shared_ptr<ActiveJob> JobQueue::AwaitNext() {
  const MutexLock lock(mutex_);
  while (waiting_.empty() && !stopping_) changed_.wait(mutex_);
  if (stopping_) return nullptr;
  std::shared_ptr<ActiveJob> job = std::move(waiting_.front());
  waiting_.pop_front();
  return job;
}

void JobQueue::Run(ActiveJob& job) {
  // If the store cannot tell how the job ended, memory has to.
  if (!job.Run().ok()) return;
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
  // A token is the id at which the page starts.
  const std::string& token = request.page_token();
  const JobNumber first = token.empty() ? kHighest : NumberOf(token);
  if (first == 0) return BadPageToken();
  v1::ListJobsResponse page;
  PageBudget budget(request.page_size());
  LODE_RETURN_IF_ERROR(store_.ForEach(first, [&](JobNumber, v1::Job& job) {
    if (!HasEnded(job)) job = Get(job.id()).value_or(job);
    if (!budget.Take(job)) {
      page.set_next_page_token(job.id());
      return false;
    }
    *page.add_jobs() = std::move(job);
    return true;
  }));
  return page;
}

absl::StatusOr<v1::Job> JobQueue::Cancel(std::string_view id) {
  std::shared_ptr<ActiveJob> job;
  bool was_waiting = false;
  {
    // A job that is being created is in the store before it is in the queue.
    const MutexLock writing(writing_);
    job = FindActive(NumberOf(id));
    if (job == nullptr) return Get(id);
    const MutexLock lock(mutex_);
    job->Stop(StopReason::kCancelled);
    was_waiting = std::erase(waiting_, job) > 0;
  }
  if (was_waiting) Run(*job);
  job->AwaitEnd(kCancelWait);
  return job->Snapshot();
}

absl::Status JobQueue::Delete(std::string_view id) {
  {
    const MutexLock writing(writing_);
    LODE_ASSIGN_OR_RETURN(const v1::Job job, Get(id));
    if (!HasEnded(job)) {
      return FailedPrecondition("job {} has not ended; cancel it first", id);
    }
    LODE_RETURN_IF_ERROR(store_.Delete(NumberOf(id), job));
    const MutexLock lock(mutex_);
    active_.erase(NumberOf(id));
  }
  return store_.Compact(NumberOf(id));
}

absl::StatusOr<ResultRun> JobQueue::ReadResults(std::string_view id,
                                                uint64_t offset) const {
  LODE_ASSIGN_OR_RETURN(ResultRun run,
                        store_.ReadResults(NumberOf(id), offset));
  if (run.count() > 0) return run;
  LODE_RETURN_IF_ERROR(Get(id).status());
  return Error(absl::StatusCode::kDataLoss,
               "the store is damaged: job {} has lost results", id);
}

}  // namespace lode
