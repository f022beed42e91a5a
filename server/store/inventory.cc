#include "server/store/inventory.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include "base/status.h"
#include "base/words.h"
#include "server/store/dataset_store.h"
#include "server/store/job_store.h"

namespace lode {
namespace {

constexpr Database::Order kRising = Database::Order::kRising;
constexpr Database::Cleared kNever = Database::Cleared::kNever;

using Take = absl::FunctionRef<absl::Status(const std::string& key,
                                            std::string_view value)>;

// Adds one that the scan of the records did not give. If it `has_contents`, it
// should have a record.
void LookFor(const Database& database, const Holding& holding,
             bool has_contents, Inventory& inventory) {
  if (inventory.records.contains(holding)) return;
  const auto record = database.Get(holding.RecordKey());
  if (!record.ok()) {
    inventory.records.emplace(holding, record.status());
  } else if (*record) {
    inventory.records.emplace(holding, **record);
  } else if (has_contents) {
    inventory.records.emplace(holding, Damaged("its record is lost"));
  }
}

// None at the end, and at damage, which is found in its turn.
std::optional<std::string> FirstKey(const Database& database,
                                    std::string_view prefix,
                                    std::string_view start) {
  std::optional<std::string> first;
  database
      .Scan(prefix, start, kRising,
            [&](std::string_view key, std::string_view) {
              first = key;
              return false;
            })
      .IgnoreError();
  return first;
}

uint64_t ReadCounter(const Database& database, std::string_view key) {
  return ParseKeyNumber(database.Get(key).value_or(std::nullopt).value_or(""));
}

void ListDatasets(const Database& database, Inventory& inventory) {
  inventory.last_dataset = ReadCounter(database, keys::kLastDataset);
  inventory.completeness.Update(database.Scan(
      keys::kDatasets, {}, kRising,
      [&](std::string_view name, std::string_view record) {
        inventory.records.emplace(Holding{0, std::string(name)},
                                  std::string(record));
        return true;
      },
      kNever));
  std::string start;
  while (const auto key = FirstKey(database, keys::kGraphs, start)) {
    const std::string name = key->substr(0, key->find('/'));
    const bool is_unfinished =
        database.Get(keys::Import(name)).value_or(std::nullopt).has_value();
    LookFor(database, {0, name}, !is_unfinished, inventory);
    start = keys::PastAll(name + '/');
  }
}

void ListJobs(const Database& database, Inventory& inventory) {
  JobNumber last = ReadCounter(database, keys::kLastJob);
  const absl::Status listed = database.Scan(
      keys::kJobs, {}, kRising,
      [&](std::string_view key, std::string_view record) {
        const JobNumber number = ParseKeyNumber(key);
        inventory.records.emplace(Holding{number, ""}, std::string(record));
        last = std::max(last, number);
        return true;
      },
      kNever);
  inventory.completeness.Update(listed);
  JobNumber number = 0;
  while (const auto key =
             FirstKey(database, keys::kResults, KeyNumber(number + 1))) {
    number = ParseKeyNumber(key->substr(0, kKeyNumberBytes));
    LookFor(database, {number, ""}, /*has_contents=*/true, inventory);
  }
  inventory.last_job = std::max(last, number);
  for (number = 1; !listed.ok() && number <= inventory.last_job; ++number)
    LookFor(database, {number, ""}, /*has_contents=*/false, inventory);
}

// Hands `take` the keys under `prefix`, as long as each `fits`.
absl::Status WalkKeys(const Database& database, const std::string& prefix,
                      Database::Cleared cleared, Database::Visitor fits,
                      const absl::Status& misfit, Take take) {
  absl::Status status;
  LODE_RETURN_IF_ERROR(database.Scan(
      prefix, {}, kRising,
      [&](std::string_view key, std::string_view value) {
        status =
            fits(key, value) ? take(prefix + std::string(key), value) : misfit;
        return status.ok();
      },
      cleared));
  return status;
}

absl::StatusOr<std::string> WalkDataset(const Database& database,
                                        const std::string& name,
                                        const std::string& record, Take take) {
  v1::Dataset dataset;
  if (!dataset.ParseFromString(record)) return BrokenDataset(name, "record");
  uint64_t bytes = 0;
  absl::Status status;
  const Graph::Arrays arrays;
  Graph::Arrays::ForEach(arrays, [&](std::string_view array, const auto&) {
    uint64_t left = 0;
    status.Update(WalkKeys(
        database, keys::ArrayPrefix(name, array), Database::Cleared::kPerhaps,
        [&](std::string_view key, std::string_view chunk) {
          return ParseKeyNumber(key) == (left += chunk.size());
        },
        BrokenDataset(name, "array"), take));
    bytes += left;
  });
  LODE_RETURN_IF_ERROR(status);
  if (bytes != dataset.size_bytes()) return BrokenDataset(name, "graph");
  return fmt::format("{}, {}",
                     Counted(dataset.vertex_count(), "vertex", "vertices"),
                     Counted(dataset.edge_count(), "edge"));
}

absl::StatusOr<std::string> WalkJob(const Database& database, JobNumber number,
                                    const std::string& record, Take take) {
  LODE_ASSIGN_OR_RETURN(const v1::Job job, ParseJob(number, record));
  Extent extent;
  LODE_RETURN_IF_ERROR(WalkKeys(
      database, keys::ResultsPrefix(number), kNever,
      [&](std::string_view key, std::string_view bytes) {
        const absl::StatusOr<ResultRun> run = ResultRun::FromBytes(bytes);
        if (!run.ok()) return false;
        extent = {extent.count + run->count(), extent.bytes + bytes.size()};
        return key == KeyNumber(extent.count - 1) + KeyNumber(extent.bytes);
      },
      LostResults(number), take));
  if (extent.bytes < job.result_bytes()) return LostResults(number);
  if (!job.request_id().empty()) {
    LODE_RETURN_IF_ERROR(
        take(keys::Request(job.request_id()), KeyNumber(number)));
  }
  return Counted(std::max(extent.count, job.result_count()), "result") +
         (job.has_end_time() ? ""
                             : " so far, and it goes on at the next start");
}

absl::StatusOr<std::string> Walk(const Database& database,
                                 const Holding& holding,
                                 const absl::StatusOr<std::string>& record,
                                 Take take) {
  LODE_RETURN_IF_ERROR(record.status());
  LODE_RETURN_IF_ERROR(take(holding.RecordKey(), *record));
  return holding.job > 0
             ? WalkJob(database, holding.job, *record, take)
             : WalkDataset(database, holding.dataset, *record, take);
}

}  // namespace

std::string Holding::Title() const {
  return job > 0 ? fmt::format("job {}", job)
                 : fmt::format("dataset \"{}\"", dataset);
}

std::string Holding::RecordKey() const {
  return job > 0 ? keys::Job(job) : keys::Dataset(dataset);
}

Inventory TakeInventory(const Database& database) {
  Inventory inventory;
  ListDatasets(database, inventory);
  ListJobs(database, inventory);
  return inventory;
}

absl::StatusOr<std::string> Examine(const Database& database,
                                    const Holding& holding,
                                    const absl::StatusOr<std::string>& record) {
  return Walk(
      database, holding, record,
      [](const std::string&, std::string_view) { return absl::OkStatus(); });
}

absl::Status CopyHolding(const Database& from, const Holding& holding,
                         const absl::StatusOr<std::string>& record,
                         Database& to) {
  return Walk(from, holding, record,
              [&](const std::string& key, std::string_view value) {
                Changes changes;
                changes.Put(key, value);
                return to.Write(changes, Database::Sync::kNo);
              })
      .status();
}

absl::Status CopyCounters(const Inventory& inventory, Database& to) {
  Changes changes;
  changes.Put(keys::kLastJob, KeyNumber(inventory.last_job));
  changes.Put(keys::kLastDataset, KeyNumber(inventory.last_dataset));
  return to.Write(changes, Database::Sync::kNo);
}

absl::Status Rebuild(Database& database) {
  return database.Replace([&](Database& fresh) {
    const Inventory inventory = TakeInventory(database);
    LODE_RETURN_IF_ERROR(inventory.completeness);
    for (const auto& [holding, record] : inventory.records) {
      absl::Status copied = CopyHolding(database, holding, record, fresh);
      if (absl::IsDataLoss(copied))
        return Damaged(fmt::format("{} is not whole", holding.Title()));
      LODE_RETURN_IF_ERROR(copied);
    }
    return CopyCounters(inventory, fresh);
  });
}

}  // namespace lode
