#include "server/store/database.h"

#include <mutex>
#include <utility>

#include <rocksdb/convenience.h>
#include <rocksdb/db.h>
#include <rocksdb/utilities/checkpoint.h>
#include <rocksdb/write_batch.h>

#include "base/memory_pool.h"
#include "base/status.h"
#include "server/store/rocks.h"
#include "server/store/rocks_connection.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

// Each read has to open all the tables that are not compacted.
constexpr size_t kMostLooseTables = 64;

size_t CountLooseTables(rocksdb::DB& db) {
  rocksdb::ColumnFamilyMetaData tables;
  db.GetColumnFamilyMetaData(&tables);
  return tables.levels.front().files.size();
}

}  // namespace

absl::StatusOr<std::unique_ptr<Database>> Database::Open(
    const fs::path& folder, Lifetime lifetime, const fs::path& backups) {
  std::unique_ptr<Database> database(new Database(folder));
  if (lifetime == Lifetime::kScratch) {
    LODE_RETURN_IF_ERROR(database->Connect(Mode::kScratch));
    return database;
  }
  LODE_ASSIGN_OR_RETURN(database->folder_, StoreFolder::Open(folder, backups));
  std::error_code error;
  if (database->folder_->is_new() &&
      !fs::exists(folder / kRocksFolder / "CURRENT", error)) {
    LODE_RETURN_IF_ERROR(database->Connect(Mode::kCreate));
    LODE_RETURN_IF_ERROR(database->folder_->MarkWhole());
  } else {
    LODE_RETURN_IF_ERROR(database->Connect(Mode::kRead));
    database->faults_.needs_opening = true;
    fs::remove_all(folder / kNextFolder, error);
  }
  return database;
}

absl::StatusOr<std::unique_ptr<Database>> Database::OpenToRead(
    const fs::path& folder, Mode mode) {
  std::unique_ptr<Database> database(new Database(folder));
  LODE_RETURN_IF_ERROR(database->Connect(mode));
  return database;
}

Database::Database(fs::path path) : path_(std::move(path)) {}

// After an orderly stop, the log holds nothing that could be lost.
Database::~Database() {
  if (faults_.needs_opening || !connection_ || !connection_->seal()) return;
  Flush().IgnoreError();
  connection_->seal()->Sync().IgnoreError();
}

absl::Status Database::Connect(Mode mode) {
  // RocksDB keeps what it allocates, whichever task it serves.
  const MemoryAccount::Scope uncounted(nullptr);
  const uint64_t margin = folder_ ? folder_->margin_bytes() : MostMarginBytes();
  connection_.reset();
  faults_.needs_opening = false;
  faults_.cannot_compact = false;
  auto opened = RocksConnection::Open(path_, mode, margin, faults_);
  absl::Status status = Explained(opened.status());
  if (!opened.ok() && mode == Mode::kWrite) {
    faults_.needs_opening = true;
    opened = RocksConnection::Open(path_, Mode::kRead, margin, faults_);
  }
  if (opened.ok()) connection_ = *std::move(opened);
  const bool lacks_only_room = connection_ && absl::IsResourceExhausted(status);
  faults_.set_outage(lacks_only_room ? absl::OkStatus() : status);
  return status;
}

absl::Status Database::StartWriting() {
  if (folder_ == nullptr || !faults_.needs_opening) return absl::OkStatus();
  const std::unique_lock lock(connecting_);
  if (!faults_.needs_opening) return absl::OkStatus();
  folder_->DrawOnReserve();
  LODE_RETURN_IF_ERROR(Connect(Mode::kWrite));
  return folder_->MarkWhole();
}

absl::Status Database::Explained(absl::Status status) const {
  faults_.NoteIfDamage(status);
  if (folder_ == nullptr || status.ok() || status != DiskFull()) return status;
  return folder_->Full();
}

absl::Status Database::Read(Use use) const {
  const MemoryAccount::Scope uncounted(nullptr);
  const std::shared_lock lock(connecting_);
  return connection_ ? Explained(use(*connection_)) : faults_.outage();
}

absl::Status Database::Change(Use use) {
  LODE_RETURN_IF_ERROR(StartWriting());
  return Read([&](RocksConnection& connection) {
    absl::Status status = use(connection);
    if (!status.ok()) faults_.needs_opening = true;
    return status;
  });
}

absl::StatusOr<std::optional<std::string>> Database::Get(
    std::string_view key) const {
  std::optional<std::string> value;
  LODE_RETURN_IF_ERROR(Read([&](RocksConnection& connection) {
    LODE_ASSIGN_OR_RETURN(value, connection.Get(key));
    return absl::OkStatus();
  }));
  return value;
}

absl::Status Database::Scan(std::string_view prefix, std::string_view start,
                            Order order, Visitor visit, Cleared cleared) const {
  MemoryAccount* const account = MemoryAccount::Current();
  return Read([&](RocksConnection& connection) {
    return connection.Scan(prefix, start, order, cleared,
                           [&](std::string_view key, std::string_view value) {
                             const MemoryAccount::Scope counted(account);
                             return visit(key, value);
                           });
  });
}

absl::Status Database::CheckRoomFor(uint64_t bytes) {
  return folder_ ? folder_->CheckRoomFor(bytes) : absl::OkStatus();
}

absl::Status Database::Write(Changes& changes, Sync sync) {
  LODE_RETURN_IF_ERROR(changes.status_);
  if (folder_ == nullptr) return WriteOnce(changes, Sync::kNo);
  if (changes.need_ == Changes::Need::kOrdinary) {
    LODE_RETURN_IF_ERROR(StartWriting());
    LODE_RETURN_IF_ERROR(Health());
    // It is in the log and in a table at once, for a while.
    LODE_RETURN_IF_ERROR(CheckRoomFor(2 * changes.size_bytes()));
    return WriteOnce(changes, sync);
  }
  folder_->DrawOnReserve();
  return WriteOnce(changes, sync).ok() ? absl::OkStatus()
                                       : WriteOnce(changes, sync);
}

absl::Status Database::WriteOnce(Changes& changes, Sync sync) {
  rocksdb::WriteOptions options;
  options.disableWAL = folder_ == nullptr;
  {
    const MutexLock writing(writing_);
    LODE_RETURN_IF_ERROR(Change([&](RocksConnection& connection) {
      return FromRocks(connection.db().Write(options, changes.batch_.get()));
    }));
    ++writes_;
  }
  if (sync == Sync::kNo) return absl::OkStatus();
  LODE_RETURN_IF_ERROR(SyncAll());
  Acknowledge();
  return absl::OkStatus();
}

// One sync serves all who wait for it, and writes go on meanwhile.
absl::Status Database::SyncAll() {
  if (folder_ == nullptr) return absl::OkStatus();
  uint64_t writes = writes_;
  const MutexLock syncing(syncing_);
  if (synced_writes_ >= writes) return absl::OkStatus();
  Lengths logs;
  {
    const MutexLock writing(writing_);
    writes = writes_;
    LODE_RETURN_IF_ERROR(Read([&](RocksConnection& connection) {
      if (connection.seal()) logs = connection.seal()->WrittenLogs();
      return absl::OkStatus();
    }));
  }
  LODE_RETURN_IF_ERROR(Change([&](RocksConnection& connection) {
    LODE_RETURN_IF_ERROR(FromRocks(connection.db().SyncWAL()));
    if (connection.seal()) connection.seal()->Offer(logs);
    return absl::OkStatus();
  }));
  synced_writes_ = writes;
  return absl::OkStatus();
}

void Database::Acknowledge() const {
  Read([](RocksConnection& connection) {
    if (connection.seal()) connection.seal()->Acknowledge();
    return absl::OkStatus();
  }).IgnoreError();
}

absl::Status Database::Flush() {
  return Change([](RocksConnection& connection) {
    rocksdb::FlushOptions options;
    options.allow_write_stall = true;
    return FromRocks(connection.db().Flush(options));
  });
}

void Database::Free(std::string_view prefix) {
  const std::string end = keys::PastAll(prefix);
  const rocksdb::Slice lower = prefix;
  const rocksdb::Slice upper = end;
  Change([&](RocksConnection& connection) {
    rocksdb::DB& db = connection.db();
    // Whole files go first, which takes no room.
    LODE_RETURN_IF_ERROR(FromRocks(rocksdb::DeleteFilesInRange(
        &db, db.DefaultColumnFamily(), &lower, &upper, /*include_end=*/false)));
    if (faults_.cannot_compact) return absl::OkStatus();
    rocksdb::CompactRangeOptions options;
    options.exclusive_manual_compaction = false;
    options.allow_write_stall = true;
    const absl::Status compacted =
        FromRocks(db.CompactRange(options, &lower, &upper));
    return absl::IsDataLoss(compacted) ? absl::OkStatus() : compacted;
  }).IgnoreError();
  ++deletions_;
}

bool Database::IsAtEase() {
  constexpr uint64_t kRoomToSpare = uint64_t{256} << 20;
  return Health().ok() && faults_.damage().ok() && !faults_.cannot_compact &&
         CheckRoomFor(kRoomToSpare).ok();
}

void Database::Tend() {
  if (!Health().ok()) StartWriting().IgnoreError();
  if (!faults_.cannot_compact) return;
  Read([&](RocksConnection& connection) {
    if (CountLooseTables(connection.db()) >= kMostLooseTables) {
      faults_.set_outage(absl::DataLossError(
          "the store is damaged, and can take no more; delete what the "
          "server's log names as damaged, or run lode-server --repair"));
    }
    return absl::OkStatus();
  }).IgnoreError();
}

absl::Status Database::NoteDamage(absl::Status damage) const {
  faults_.NoteIfDamage(damage);
  return damage;
}

void Database::ForgetDamage() {
  faults_.ForgetDamage();
  if (!faults_.cannot_compact) return;
  faults_.needs_opening = true;
  StartWriting().IgnoreError();
}

absl::Status Database::VerifyTables() const {
  return Read([](RocksConnection& connection) {
    return FromRocks(connection.db().VerifyChecksum());
  });
}

absl::Status Database::CopyFiles(const fs::path& folder) {
  if (folder_ == nullptr)
    return FailedPrecondition("a private server keeps nothing to back up");
  LODE_RETURN_IF_ERROR(StartWriting());
  return Read([&](RocksConnection& connection) {
    rocksdb::Checkpoint* made = nullptr;
    LODE_RETURN_IF_ERROR(
        FromRocks(rocksdb::Checkpoint::Create(&connection.db(), &made)));
    const std::unique_ptr<rocksdb::Checkpoint> checkpoint(made);
    return FromRocks(
        checkpoint->CreateCheckpoint(fs::absolute(folder / kRocksFolder)));
  });
}

DiskUse Database::MeasureDisk() const {
  return folder_ ? folder_->Measure() : DiskUse{FolderBytes({path_})};
}

}  // namespace lode
