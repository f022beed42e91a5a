#include "server/store/job_store.h"

#include <algorithm>
#include <string>
#include <utility>

#include "base/status.h"

namespace lode {
namespace {

constexpr size_t kNumberBytes = 8;
constexpr std::string_view kJobs = "job/";
constexpr std::string_view kLastJob = "last_job";

std::string JobKey(JobNumber number) {
  return fmt::format("{}{}", kJobs, KeyNumber(number));
}

std::string RequestKey(std::string_view request_id) {
  return fmt::format("request/{}", request_id);
}

// Under it, a run's key is the offset of its last result, so that a seek to
// any offset finds the run that has it; and then the job's bytes up to there.
std::string ResultsPrefix(JobNumber number) {
  return fmt::format("results/{}/", KeyNumber(number));
}

std::string CheckpointPrefix(JobNumber number) {
  return fmt::format("checkpoint/{}/", KeyNumber(number));
}

absl::Status DamagedJob(JobNumber number, std::string_view what) {
  return Error(absl::StatusCode::kDataLoss, "the store is damaged: job {} {}",
               number, what);
}

absl::StatusOr<v1::Job> ParseJob(JobNumber number, std::string_view bytes) {
  v1::Job job;
  if (job.ParseFromString(std::string(bytes))) return job;
  return DamagedJob(number, "has a broken record");
}

}  // namespace

absl::Status LostResults(JobNumber number) {
  return DamagedJob(number, "has lost results");
}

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
  Changes changes(Changes::Need::kUrgent);
  changes.Put(JobKey(number), job.SerializeAsString());
  if (job.has_end_time()) {
    // Most jobs have none, and a deleted range slows reads until it is flushed.
    database_
        .Scan(CheckpointPrefix(number), {}, Database::Order::kRising,
              [&](std::string_view, std::string_view) {
                changes.DeleteAll(CheckpointPrefix(number));
                return false;
              })
        .IgnoreError();
  }
  return database_.Write(changes, Database::Sync::kYes);
}

absl::Status JobStore::SaveProgress(JobNumber number, const v1::Job& job,
                                    std::span<const uint64_t> finished) {
  Changes changes;
  changes.Put(JobKey(number), job.SerializeAsString());
  std::string keys;
  for (const uint64_t key : finished) keys += KeyNumber(key);
  if (!keys.empty()) {
    changes.Put(
        CheckpointPrefix(number) + LODE_VERSION "/" + KeyNumber(finished[0]),
        keys);
  }
  return database_.Write(changes, Database::Sync::kNo);
}

absl::Status JobStore::ReadCheckpoint(
    JobNumber number, absl::FunctionRef<void(uint64_t)> visit) const {
  return database_.Scan(
      CheckpointPrefix(number) + LODE_VERSION "/", {}, Database::Order::kRising,
      [&](std::string_view, std::string_view keys) {
        for (size_t at = 0; at < keys.size(); at += kNumberBytes) {
          visit(ParseKeyNumber(keys.substr(at, kNumberBytes)));
        }
        return true;
      });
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
  Changes changes(Changes::Need::kUrgent);
  changes.Delete(JobKey(number));
  changes.DeleteAll(ResultsPrefix(number));
  if (!job.request_id().empty()) changes.Delete(RequestKey(job.request_id()));
  return database_.Write(changes, Database::Sync::kYes);
}

void JobStore::Free(JobNumber number) { database_.Free(ResultsPrefix(number)); }

absl::Status JobStore::AppendResults(JobNumber number, const ResultRun& run,
                                     Extent& extent) {
  if (run.count() == 0) return absl::OkStatus();
  const Extent grown = {extent.count + run.count(),
                        extent.bytes + run.bytes().size()};
  Changes changes;
  changes.Put(ResultsPrefix(number) + KeyNumber(grown.count - 1) +
                  KeyNumber(grown.bytes),
              run.bytes());
  LODE_RETURN_IF_ERROR(database_.Write(changes, Database::Sync::kNo));
  extent = grown;
  return absl::OkStatus();
}

absl::StatusOr<ResultRun> JobStore::ReadResults(JobNumber number,
                                                uint64_t offset) const {
  absl::StatusOr<ResultRun> run = ResultRun();
  uint64_t wanted = 0;
  LODE_RETURN_IF_ERROR(database_.Scan(
      ResultsPrefix(number), KeyNumber(offset), Database::Order::kRising,
      [&](std::string_view key, std::string_view value) {
        wanted = ParseKeyNumber(key.substr(0, kNumberBytes)) - offset + 1;
        run = ResultRun::FromBytes(value);
        return false;
      }));
  if (!run.ok()) return run;
  if (run->count() < wanted) return LostResults(number);
  run->Trim(run->count() - wanted, wanted);
  return run;
}

absl::StatusOr<Extent> JobStore::MeasureResults(JobNumber number) const {
  Extent extent;
  LODE_RETURN_IF_ERROR(database_.Scan(
      ResultsPrefix(number), {}, Database::Order::kFalling,
      [&](std::string_view key, std::string_view) {
        extent.count = ParseKeyNumber(key.substr(0, kNumberBytes)) + 1;
        extent.bytes =
            ParseKeyNumber(key.substr(std::min(kNumberBytes, key.size())));
        return false;
      }));
  return extent;
}

}  // namespace lode
