#include "server/store/rocks_connection.h"

#include <utility>
#include <vector>

#include <rocksdb/listener.h>

#include "base/status.h"
#include "server/store/audit.h"
#include "server/store/rocks.h"
#include "server/store/watched_files.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

class FaultListener final : public rocksdb::EventListener {
 public:
  explicit FaultListener(Faults& faults) : faults_(faults) {}

  // Another try would fail too. Without compactions, no write waits for one.
  void OnCompactionCompleted(rocksdb::DB* db,
                             const rocksdb::CompactionJobInfo& job) override {
    const absl::Status status = FromRocks(job.status);
    faults_.NoteIfDamage(status);
    if (absl::IsDataLoss(status) && !faults_.cannot_compact.exchange(true)) {
      db->SetOptions({{"disable_auto_compactions", "true"}})
          .PermitUncheckedError();
    }
  }

  void OnBackgroundError(rocksdb::BackgroundErrorReason reason,
                         rocksdb::Status* error) override {
    if (reason == rocksdb::BackgroundErrorReason::kCompaction &&
        absl::IsDataLoss(FromRocks(*error))) {
      *error = rocksdb::Status::OK();  // It changed nothing, so writes go on.
    } else {
      faults_.needs_opening = true;
    }
  }

  // RocksDB's own recovery leaves its log refusing writes (its issue 11643).
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason, rocksdb::Status,
                            bool* recovers) override {
    *recovers = false;
  }

 private:
  Faults& faults_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<RocksConnection>> RocksConnection::Open(
    const std::filesystem::path& folder, Mode mode, uint64_t margin_bytes,
    Faults& faults) {
  std::unique_ptr<RocksConnection> connection(new RocksConnection(mode));
  Audit audit;
  if (mode == Mode::kRead || mode == Mode::kWrite) {
    LODE_ASSIGN_OR_RETURN(audit, AuditJournals(folder));
    LODE_RETURN_IF_ERROR(audit.Verdict());
  }
  if (mode == Mode::kCreate || mode == Mode::kWrite) {
    LODE_ASSIGN_OR_RETURN(connection->seal_,
                          Seal::Make(folder, audit.acknowledged));
    for (const std::string& log : audit.unfinished) {
      LogInfo(fmt::format(
          "the end of the log {} was never acknowledged, and is left out",
          log));
    }
  }
  const std::string path = folder / kRocksFolder;
  connection->files_ = WatchFiles(path, audit.sound, connection->seal());

  rocksdb::Options options =
      mode == Mode::kSalvage ? SalvageOptions() : RocksOptions(margin_bytes);
  options.env = connection->files_.get();
  options.create_if_missing = mode == Mode::kCreate || mode == Mode::kScratch;
  options.listeners = {std::make_shared<FaultListener>(faults)};
  const bool read_only = mode == Mode::kRead || mode == Mode::kSalvage;
  LODE_ASSIGN_OR_RETURN(connection->db_, OpenRocks(options, path, read_only));
  return connection;
}

absl::StatusOr<std::optional<std::string>> RocksConnection::Get(
    std::string_view key) const {
  if (mode_ != Mode::kSalvage) {
    std::string value;
    const rocksdb::Status status = db_->Get({}, key, &value);
    if (status.IsNotFound()) return std::nullopt;
    LODE_RETURN_IF_ERROR(FromRocks(status));
    return value;
  }
  // Get() trusts the order of the tables, which salvage loses.
  const std::unique_ptr<rocksdb::Iterator> at(db_->NewIterator({}));
  at->Seek(key);
  LODE_RETURN_IF_ERROR(FromRocks(at->status()));
  if (!at->Valid() || at->key().ToStringView() != key) return std::nullopt;
  return at->value().ToString();
}

absl::Status RocksConnection::Scan(std::string_view prefix,
                                   std::string_view start,
                                   Database::Order order,
                                   Database::Cleared cleared,
                                   Database::Visitor visit) const {
  if (order == Database::Order::kRising)
    return Iterate(prefix, start, order, cleared, visit);

  std::optional<std::string> visited;
  absl::Status fell =
      Iterate(prefix, start, order, cleared,
              [&](std::string_view key, std::string_view value) {
                visited = key;
                return visit(key, value);
              });
  if (!absl::IsDataLoss(fell)) return fell;

  // Falling, RocksDB reads a block past each end, and the damage may be there.
  std::vector<std::string> left;
  LODE_RETURN_IF_ERROR(Iterate(prefix, {}, Database::Order::kRising, cleared,
                               [&](std::string_view key, std::string_view) {
                                 const bool is_left =
                                     visited ? key < *visited
                                             : start.empty() || key <= start;
                                 if (is_left) left.emplace_back(key);
                                 return is_left;
                               }));
  for (; !left.empty(); left.pop_back()) {
    LODE_ASSIGN_OR_RETURN(const auto value,
                          Get(fmt::format("{}{}", prefix, left.back())));
    if (value && !visit(left.back(), *value)) break;
  }
  return absl::OkStatus();
}

absl::Status RocksConnection::Iterate(std::string_view prefix,
                                      std::string_view start,
                                      Database::Order order,
                                      Database::Cleared cleared,
                                      Database::Visitor visit) const {
  const std::string first = fmt::format("{}{}", prefix, start);
  const std::string end = keys::PastAll(prefix);
  const rocksdb::Slice lower = prefix;
  const rocksdb::Slice upper = end;
  rocksdb::ReadOptions options;
  options.iterate_lower_bound = &lower;
  options.iterate_upper_bound = &upper;
  options.ignore_range_deletions = cleared == Database::Cleared::kNever;
  const std::unique_ptr<rocksdb::Iterator> at(db_->NewIterator(options));
  const bool rises = order == Database::Order::kRising;
  if (rises) {
    at->Seek(first);
  } else if (start.empty()) {
    at->SeekToLast();
  } else {
    at->SeekForPrev(first);
  }
  while (at->Valid() && visit(at->key().ToStringView().substr(prefix.size()),
                              at->value().ToStringView())) {
    rises ? at->Next() : at->Prev();
  }
  return FromRocks(at->status());
}

}  // namespace lode
