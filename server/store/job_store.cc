#include "server/store/job_store.h"

#include <string>
#include <utility>

#include "base/status.h"

namespace lode {
namespace {

constexpr std::string_view kJobs = "job/";
constexpr std::string_view kLastJob = "last_job";

std::string JobKey(JobNumber number) {
  return fmt::format("{}{}", kJobs, KeyNumber(number));
}

std::string RequestKey(std::string_view request_id) {
  return fmt::format("request/{}", request_id);
}

// Under it, a run's key is the offset of its last result, so that a seek to
// any offset finds the run that has it.
std::string ResultsPrefix(JobNumber number) {
  return fmt::format("results/{}/", KeyNumber(number));
}

absl::Status Damaged(JobNumber number, std::string_view what) {
  return Error(absl::StatusCode::kDataLoss, "the store is damaged: job {} {}",
               number, what);
}

absl::StatusOr<v1::Job> ParseJob(JobNumber number, std::string_view bytes) {
  v1::Job job;
  if (job.ParseFromString(std::string(bytes))) return job;
  return Damaged(number, "has a broken record");
}

}  // namespace

absl::StatusOr<JobNumber> JobStore::LastNumber() const {
  LODE_ASSIGN_OR_RETURN(const auto value, database_.Get(kLastJob));
  return value ? ParseKeyNumber(*value) : 0;
}

absl::Status JobStore::Create(JobNumber number, const v1::Job& job) {
  Changes changes;
  changes.Put(kLastJob, KeyNumber(number));
  changes.Put(JobKey(number), job.SerializeAsString());
  if (!job.request_id().empty()) {
    changes.Put(RequestKey(job.request_id()), KeyNumber(number));
  }
  return database_.Write(changes, Database::Sync::kYes);
}

absl::Status JobStore::Update(JobNumber number, const v1::Job& job) {
  Changes changes;
  changes.Put(JobKey(number), job.SerializeAsString());
  return database_.Write(changes, Database::Sync::kYes);
}

absl::StatusOr<std::optional<v1::Job>> JobStore::Get(JobNumber number) const {
  LODE_ASSIGN_OR_RETURN(const auto value, database_.Get(JobKey(number)));
  if (!value) return std::nullopt;
  LODE_ASSIGN_OR_RETURN(v1::Job job, ParseJob(number, *value));
  return job;
}

absl::StatusOr<std::optional<JobNumber>> JobStore::FindRequest(
    std::string_view request_id) const {
  LODE_ASSIGN_OR_RETURN(const auto value,
                        database_.Get(RequestKey(request_id)));
  if (!value) return std::nullopt;
  return ParseKeyNumber(*value);
}

absl::Status JobStore::ForEach(
    JobNumber highest,
    absl::FunctionRef<bool(JobNumber, v1::Job&)> visit) const {
  absl::Status parsed;
  LODE_RETURN_IF_ERROR(
      database_.Scan(kJobs, KeyNumber(highest), Database::Order::kFalling,
                     [&](std::string_view key, std::string_view value) {
                       const JobNumber number = ParseKeyNumber(key);
                       absl::StatusOr<v1::Job> job = ParseJob(number, value);
                       parsed = job.status();
                       return job.ok() && visit(number, *job);
                     }));
  return parsed;
}

absl::Status JobStore::Delete(JobNumber number, const v1::Job& job) {
  Changes changes;
  changes.Delete(JobKey(number));
  changes.DeleteAll(ResultsPrefix(number));
  if (!job.request_id().empty()) changes.Delete(RequestKey(job.request_id()));
  return database_.Write(changes, Database::Sync::kYes);
}

absl::Status JobStore::Compact(JobNumber number) {
  return database_.Compact(ResultsPrefix(number));
}

absl::Status JobStore::AppendResults(JobNumber number, uint64_t offset,
                                     const ResultRun& run) {
  if (run.count() == 0) return absl::OkStatus();
  Changes changes;
  changes.Put(ResultsPrefix(number) + KeyNumber(offset + run.count() - 1),
              run.bytes());
  return database_.Write(changes, Database::Sync::kNo);
}

absl::StatusOr<ResultRun> JobStore::ReadResults(JobNumber number,
                                                uint64_t offset) const {
  absl::StatusOr<ResultRun> run = ResultRun();
  uint64_t wanted = 0;
  LODE_RETURN_IF_ERROR(database_.Scan(
      ResultsPrefix(number), KeyNumber(offset), Database::Order::kRising,
      [&](std::string_view key, std::string_view value) {
        wanted = ParseKeyNumber(key) - offset + 1;
        run = ResultRun::FromBytes(value);
        return false;
      }));
  if (!run.ok()) return run;
  if (run->count() < wanted) return Damaged(number, "has lost results");
  run->Trim(run->count() - wanted, wanted);
  return run;
}

absl::StatusOr<uint64_t> JobStore::CountResults(JobNumber number) const {
  uint64_t count = 0;
  LODE_RETURN_IF_ERROR(
      database_.Scan(ResultsPrefix(number), {}, Database::Order::kFalling,
                     [&](std::string_view key, std::string_view) {
                       count = ParseKeyNumber(key) + 1;
                       return false;
                     }));
  return count;
}

}  // namespace lode
