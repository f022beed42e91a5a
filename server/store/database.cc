#include "server/store/database.h"

#include <mutex>
#include <utility>

#include <rocksdb/convenience.h>
#include <rocksdb/db.h>
#include <rocksdb/listener.h>
#include <rocksdb/options.h>
#include <rocksdb/utilities/checkpoint.h>
#include <rocksdb/write_batch.h>

#include "base/memory_pool.h"
#include "base/status.h"
#include "base/utf8.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kRocksFolder = "rocksdb";

absl::Status FromRocks(const rocksdb::Status& status) {
  if (status.ok()) return absl::OkStatus();
  if (status.IsNoSpace()) return DiskFull();
  const std::string cause = AsUtf8(status.ToString());
  if (status.IsCorruption() || status.IsPathNotFound()) {
    return Error(absl::StatusCode::kDataLoss,
                 "the store is damaged; restore a backup ({})", cause);
  }
  return Error(absl::StatusCode::kInternal, "the store failed: {}", cause);
}

// The first key after all that start with `prefix`.
std::string PastAll(std::string_view prefix) {
  std::string end(prefix);
  ++end.back();
  return end;
}

// RocksDB's own recovery leaves its log refusing writes (its issue 11643).
class FaultListener final : public rocksdb::EventListener {
 public:
  explicit FaultListener(std::atomic<bool>& is_broken)
      : is_broken_(is_broken) {}

  void OnBackgroundError(rocksdb::BackgroundErrorReason,
                         rocksdb::Status*) override {
    is_broken_ = true;
  }
  void OnErrorRecoveryBegin(rocksdb::BackgroundErrorReason, rocksdb::Status,
                            bool* recovers) override {
    *recovers = false;
  }

 private:
  std::atomic<bool>& is_broken_;
};

// Sizes are such that a flush or a compaction fits twice `margin_bytes`.
rocksdb::Options MakeOptions(uint64_t margin_bytes) {
  rocksdb::Options options;
  options.compression = rocksdb::kLZ4Compression;
  options.write_buffer_size = margin_bytes / 8;
  options.max_write_buffer_number = 3;
  options.target_file_size_base = margin_bytes / 8;
  options.max_bytes_for_level_base = margin_bytes / 4;
  options.max_compaction_bytes = margin_bytes;
  options.level0_slowdown_writes_trigger = 12;
  options.level0_stop_writes_trigger = 12;
  // The default would drop, in silence, all that follows a damaged record.
  options.wal_recovery_mode =
      rocksdb::WALRecoveryMode::kTolerateCorruptedTailRecords;
  options.max_open_files = 256;
  // Opening starts these threads even when there are no files to open.
  options.max_file_opening_threads = 1;
  options.keep_log_file_num = 3;
  options.max_log_file_size = margin_bytes / 32;
  options.max_manifest_file_size = margin_bytes / 8;
  // Else even an empty store takes the room of a full write buffer.
  options.allow_fallocate = false;
  return options;
}

}  // namespace

std::string KeyNumber(uint64_t number) {
  std::string bytes(8, '\0');
  for (int i = 7; i >= 0; --i, number >>= 8) {
    bytes[i] = static_cast<char>(number & 0xFF);
  }
  return bytes;
}

uint64_t ParseKeyNumber(std::string_view bytes) {
  uint64_t number = 0;
  for (const unsigned char byte : bytes) number = number << 8 | byte;
  return number;
}

Changes::Changes(Need need)
    : need_(need), batch_(std::make_unique<rocksdb::WriteBatch>()) {}

Changes::~Changes() = default;

void Changes::Put(std::string_view key, std::string_view value) {
  status_.Update(FromRocks(batch_->Put(key, value)));
}

void Changes::Delete(std::string_view key) {
  status_.Update(FromRocks(batch_->Delete(key)));
}

void Changes::DeleteAll(std::string_view prefix) {
  status_.Update(FromRocks(batch_->DeleteRange(prefix, PastAll(prefix))));
}

absl::StatusOr<std::unique_ptr<Database>> Database::Open(const fs::path& folder,
                                                         Lifetime lifetime) {
  std::unique_ptr<Database> database(new Database(folder / kRocksFolder));
  if (lifetime == Lifetime::kScratch) {
    LODE_RETURN_IF_ERROR(database->Connect(/*create=*/true));
    return database;
  }
  LODE_ASSIGN_OR_RETURN(database->folder_, StoreFolder::Open(folder));
  const bool is_new = database->folder_->is_new();
  if (std::error_code error;
      !is_new && !fs::exists(database->path_ / "CURRENT", error)) {
    return FromRocks(rocksdb::Status::Corruption("its files are missing"));
  }
  database->folder_->DrawOnReserve();
  LODE_RETURN_IF_ERROR(database->Connect(is_new));
  if (is_new) LODE_RETURN_IF_ERROR(StoreFolder::WriteFormat(folder));
  // Takes the reserve, if there is room for it.
  database->folder_->CheckRoomFor(0).IgnoreError();
  return database;
}

Database::Database(fs::path path) : path_(std::move(path)) {}

Database::~Database() = default;

absl::Status Database::Connect(bool create) {
  constexpr uint64_t kScratchMarginBytes = uint64_t{256} << 20;
  rocksdb::Options options =
      MakeOptions(folder_ ? folder_->margin_bytes() : kScratchMarginBytes);
  options.create_if_missing = create;
  options.listeners = {std::make_shared<FaultListener>(is_broken_)};
  db_.reset();
  is_broken_ = false;
  rocksdb::DB* db = nullptr;
  const rocksdb::Status opened = rocksdb::DB::Open(options, path_, &db);
  if (!opened.ok()) {
    is_broken_ = true;
    rocksdb::DB::OpenForReadOnly(options, path_, &db).PermitUncheckedError();
  }
  db_.reset(db);
  const MutexLock lock(mutex_);
  health_ = db && opened.IsNoSpace() ? absl::OkStatus() : FromRocks(opened);
  return FromRocks(opened);
}

absl::Status Database::Health() const {
  const MutexLock lock(mutex_);
  return health_;
}

absl::Status Database::Read(Use use) const {
  // RocksDB keeps what it allocates, and cannot bear to be refused.
  const MemoryAccount::Scope uncounted(nullptr);
  const std::shared_lock lock(connection_);
  if (db_ == nullptr)
    return absl::InternalError("the store failed, and cannot be opened again");
  return FromRocks(use(*db_));
}

absl::Status Database::Change(Use use) {
  if (is_broken_ && folder_ != nullptr) {
    const MemoryAccount::Scope uncounted(nullptr);
    const std::unique_lock lock(connection_);
    folder_->DrawOnReserve();
    if (is_broken_) LODE_RETURN_IF_ERROR(Connect(/*create=*/false));
  }
  return Read([&](rocksdb::DB& db) {
    rocksdb::Status status = use(db);
    if (!status.ok()) is_broken_ = true;
    return status;
  });
}

absl::StatusOr<std::optional<std::string>> Database::Get(
    std::string_view key) const {
  std::optional<std::string> value;
  LODE_RETURN_IF_ERROR(Read([&](rocksdb::DB& db) {
    rocksdb::Status status = db.Get({}, key, &value.emplace());
    if (!status.IsNotFound()) return status;
    value.reset();
    return rocksdb::Status::OK();
  }));
  return value;
}

absl::Status Database::Scan(std::string_view prefix, std::string_view start,
                            Order order, Visitor visit) const {
  const std::string first = fmt::format("{}{}", prefix, start);
  const std::string end = PastAll(prefix);
  const rocksdb::Slice lower = prefix;
  const rocksdb::Slice upper = end;
  rocksdb::ReadOptions options;
  options.iterate_lower_bound = &lower;
  options.iterate_upper_bound = &upper;
  MemoryAccount* const account = MemoryAccount::Current();
  return Read([&](rocksdb::DB& db) {
    const std::unique_ptr<rocksdb::Iterator> at(db.NewIterator(options));
    if (order == Order::kRising) {
      at->Seek(first);
    } else if (start.empty()) {
      at->SeekToLast();
    } else {
      at->SeekForPrev(first);
    }
    for (; at->Valid(); order == Order::kRising ? at->Next() : at->Prev()) {
      const MemoryAccount::Scope counted(account);
      if (!visit(at->key().ToStringView().substr(prefix.size()),
                 at->value().ToStringView()))
        break;
    }
    return at->status();
  });
}

absl::Status Database::Write(Changes& changes, Sync sync) {
  LODE_RETURN_IF_ERROR(changes.status_);
  rocksdb::WriteOptions options;
  options.disableWAL = folder_ == nullptr;
  options.sync = sync == Sync::kYes && !options.disableWAL;
  const auto write = [&](rocksdb::DB& db) {
    return db.Write(options, changes.batch_.get());
  };
  if (folder_ == nullptr) return Change(write);
  if (changes.need_ == Changes::Need::kOrdinary) {
    // It is in the log and in a table at once, for a while.
    LODE_RETURN_IF_ERROR(
        folder_->CheckRoomFor(2 * changes.batch_->GetDataSize()));
    return Change(write);
  }
  folder_->DrawOnReserve();
  return Change(write).ok() ? absl::OkStatus() : Change(write);
}

absl::Status Database::SyncAll() {
  if (folder_ == nullptr) return absl::OkStatus();
  return Change([](rocksdb::DB& db) { return db.SyncWAL(); });
}

void Database::Free(std::string_view prefix) {
  const std::string end = PastAll(prefix);
  const rocksdb::Slice lower = prefix;
  const rocksdb::Slice upper = end;
  Change([&](rocksdb::DB& db) {
    // Whole files go first, which takes no room.
    rocksdb::Status dropped = rocksdb::DeleteFilesInRange(
        &db, db.DefaultColumnFamily(), &lower, &upper, /*include_end=*/false);
    if (!dropped.ok()) return dropped;
    rocksdb::CompactRangeOptions options;
    options.exclusive_manual_compaction = false;
    options.allow_write_stall = true;
    return db.CompactRange(options, &lower, &upper);
  }).IgnoreError();
}

absl::Status Database::Backup(const fs::path& folder) {
  if (folder_ == nullptr)
    return FailedPrecondition("a private server keeps nothing to back up");
  LODE_RETURN_IF_ERROR(folder_->CheckRoomFor(0));
  std::error_code error;
  if (!fs::create_directories(folder, error)) {
    return FailedPrecondition("cannot make the backup's folder: {}",
                              error ? error.message() : "it exists");
  }
  fs::permissions(folder, fs::perms::owner_all, error);
  absl::Status copied = Read([&](rocksdb::DB& db) {
    rocksdb::Checkpoint* made = nullptr;
    const rocksdb::Status status = rocksdb::Checkpoint::Create(&db, &made);
    const std::unique_ptr<rocksdb::Checkpoint> checkpoint(made);
    return status.ok() ? checkpoint->CreateCheckpoint(
                             fs::absolute(folder / kRocksFolder))
                       : status;
  });
  if (copied.ok()) copied = StoreFolder::WriteFormat(folder);
  if (!copied.ok()) fs::remove_all(folder, error);
  return copied;
}

}  // namespace lode
