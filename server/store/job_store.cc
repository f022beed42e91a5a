#include "server/store/job_store.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/status.h"

namespace lode {
namespace {

constexpr std::array kPartsOfCheckpoint = {
    std::pair(LODE_VERSION "@", &JobStore::Checkpoint::bookmarks),
    std::pair(LODE_VERSION "+", &JobStore::Checkpoint::tallies)};

}  // namespace

absl::Status LostResults(JobNumber number) {
  return Damaged(fmt::format("job {} has lost results", number));
}

absl::StatusOr<v1::Job> ParseJob(JobNumber number, std::string_view record) {
  v1::Job job;
  if (job.ParseFromString(std::string(record))) return job;
  return Damaged(fmt::format("job {} has a broken record", number));
}

absl::StatusOr<JobNumber> JobStore::LastNumber() const {
  LODE_ASSIGN_OR_RETURN(const auto value, database_.Get(keys::kLastJob));
  return value ? ParseKeyNumber(*value) : 0;
}

absl::Status JobStore::Create(JobNumber number, const v1::Job& job) {
  Changes changes;
  changes.Put(keys::kLastJob, KeyNumber(number));
  changes.Put(keys::Job(number), job.SerializeAsString());
  if (!job.request_id().empty()) {
    changes.Put(keys::Request(job.request_id()), KeyNumber(number));
  }
  return database_.Write(changes, Database::Sync::kYes);
}

absl::Status JobStore::Update(JobNumber number, const v1::Job& job) {
  Changes changes(Changes::Need::kUrgent);
  changes.Put(keys::Job(number), job.SerializeAsString());
  if (job.has_end_time()) {
    // Most jobs have none, and a deleted range slows reads until it is flushed.
    database_
        .Scan(keys::CheckpointPrefix(number), {}, Database::Order::kRising,
              [&](std::string_view, std::string_view) {
                changes.DeleteAll(keys::CheckpointPrefix(number));
                return false;
              })
        .IgnoreError();
  }
  return database_.Write(changes, Database::Sync::kYes);
}

absl::Status JobStore::SaveProgress(JobNumber number, const v1::Job& job,
                                    const Checkpoint& changed) {
  Changes changes;
  changes.Put(keys::Job(number), job.SerializeAsString());
  for (const auto& [mark, slots] : kPartsOfCheckpoint) {
    for (const auto& [slot, bytes] : changed.*slots) {
      changes.Put(keys::CheckpointPrefix(number) + mark + KeyNumber(slot),
                  bytes);
    }
  }
  return database_.Write(changes, Database::Sync::kNo);
}

absl::StatusOr<JobStore::Checkpoint> JobStore::LoadCheckpoint(
    JobNumber number) const {
  Checkpoint checkpoint;
  for (const auto& [mark, member] : kPartsOfCheckpoint) {
    Slots& slots = checkpoint.*member;
    LODE_RETURN_IF_ERROR(database_.Scan(
        keys::CheckpointPrefix(number) + mark, {}, Database::Order::kRising,
        [&](std::string_view slot, std::string_view bytes) {
          slots[ParseKeyNumber(slot)] = bytes;
          return true;
        }));
  }
  return checkpoint;
}

absl::StatusOr<std::optional<v1::Job>> JobStore::Get(JobNumber number) const {
  LODE_ASSIGN_OR_RETURN(const auto value, database_.Get(keys::Job(number)));
  if (!value) return std::nullopt;
  LODE_ASSIGN_OR_RETURN(v1::Job job, ParseJob(number, *value));
  return job;
}

absl::StatusOr<std::optional<JobNumber>> JobStore::FindRequest(
    std::string_view request_id) const {
  LODE_ASSIGN_OR_RETURN(const auto value,
                        database_.Get(keys::Request(request_id)));
  if (!value) return std::nullopt;
  return ParseKeyNumber(*value);
}

absl::Status JobStore::ForEach(
    JobNumber highest,
    absl::FunctionRef<bool(JobNumber, v1::Job&)> visit) const {
  absl::Status parsed;
  LODE_RETURN_IF_ERROR(database_.Scan(
      keys::kJobs, KeyNumber(highest), Database::Order::kFalling,
      [&](std::string_view key, std::string_view value) {
        const JobNumber number = ParseKeyNumber(key);
        absl::StatusOr<v1::Job> job = ParseJob(number, value);
        parsed = job.status();
        return job.ok() && visit(number, *job);
      },
      Database::Cleared::kNever));
  return parsed;
}

// A deleted range slows reads until it is compacted, and to compact it takes
// longer than a small job does. So such a job goes key by key, and RocksDB
// gives its space back in its own time.
bool JobStore::IsSlight(const v1::Job& job) {
  constexpr uint64_t kMostBytes = uint64_t{1} << 20;
  return job.result_bytes() <= kMostBytes && database_.IsAtEase();
}

absl::Status JobStore::Delete(JobNumber number, const v1::Job& job) {
  Changes changes(Changes::Need::kUrgent);
  changes.Delete(keys::Job(number));
  const std::string results = keys::ResultsPrefix(number);
  const auto delete_one = [&](std::string_view key, std::string_view) {
    changes.Delete(results + std::string(key));
    return true;
  };
  if (!IsSlight(job) || !database_
                             .Scan(results, {}, Database::Order::kRising,
                                   delete_one, Database::Cleared::kNever)
                             .ok()) {
    changes.DeleteAll(results);
  }
  if (!job.request_id().empty())
    changes.Delete(keys::Request(job.request_id()));
  return database_.Write(changes, Database::Sync::kYes);
}

void JobStore::Free(JobNumber number, const v1::Job& job) {
  if (!IsSlight(job)) database_.Free(keys::ResultsPrefix(number));
}

absl::Status JobStore::AppendResults(JobNumber number, const ResultRun& run,
                                     Extent& extent) {
  if (run.count() == 0) return absl::OkStatus();
  const Extent grown = {extent.count + run.count(),
                        extent.bytes + run.bytes().size()};
  Changes changes;
  changes.Put(keys::ResultsPrefix(number) + KeyNumber(grown.count - 1) +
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
      keys::ResultsPrefix(number), KeyNumber(offset), Database::Order::kRising,
      [&](std::string_view key, std::string_view value) {
        wanted = ParseKeyNumber(key.substr(0, kKeyNumberBytes)) - offset + 1;
        run = ResultRun::FromBytes(value);
        return false;
      }));
  if (!run.ok()) return run;
  if (run->count() < wanted) return database_.NoteDamage(LostResults(number));
  // Until somebody has read them, lost results can be found again unnoticed.
  database_.Acknowledge();
  run->Trim(run->count() - wanted, wanted);
  return run;
}

absl::StatusOr<Extent> JobStore::MeasureResults(JobNumber number) const {
  Extent extent;
  LODE_RETURN_IF_ERROR(database_.Scan(
      keys::ResultsPrefix(number), {}, Database::Order::kFalling,
      [&](std::string_view key, std::string_view) {
        extent.count = ParseKeyNumber(key.substr(0, kKeyNumberBytes)) + 1;
        extent.bytes =
            ParseKeyNumber(key.substr(std::min(kKeyNumberBytes, key.size())));
        return false;
      },
      Database::Cleared::kNever));
  return extent;
}

}  // namespace lode
