// The only code that knows RocksDB. docs/store.md describes the keys.

#ifndef LODE_SERVER_STORE_DATABASE_H_
#define LODE_SERVER_STORE_DATABASE_H_

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <shared_mutex>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "server/store/folder.h"

namespace rocksdb {
class DB;
class Status;
class WriteBatch;
}  // namespace rocksdb

namespace lode {

// A number as eight bytes that sort as the numbers do.
std::string KeyNumber(uint64_t number);
uint64_t ParseKeyNumber(std::string_view bytes);

// Changes that are made together or not at all.
class Changes {
 public:
  // Urgent ones are small, and must go through on a full disk too.
  enum class Need { kOrdinary, kUrgent };

  explicit Changes(Need need = Need::kOrdinary);
  ~Changes();

  void Put(std::string_view key, std::string_view value);
  void Delete(std::string_view key);
  // `prefix` ends in "/".
  void DeleteAll(std::string_view prefix);

 private:
  friend class Database;

  const Need need_;
  std::unique_ptr<rocksdb::WriteBatch> batch_;
  absl::Status status_;
};

// An ordered map on disk. Thread-safe.
class Database {
 public:
  // A scratch database keeps no log, so it cannot be opened again.
  enum class Lifetime { kLasting, kScratch };
  enum class Order { kRising, kFalling };
  // Any write survives the process. A synced one survives the machine, and so
  // do all before it.
  enum class Sync { kNo, kYes };

  // Gets the key without the prefix. Returns whether to go on. It must not use
  // the database.
  using Visitor =
      absl::FunctionRef<bool(std::string_view key, std::string_view value)>;

  // The most descriptors that it holds at once.
  static constexpr int kMostDescriptors = 300;

  // Makes the store if `folder` is missing or empty.
  static absl::StatusOr<std::unique_ptr<Database>> Open(
      const std::filesystem::path& folder,
      Lifetime lifetime = Lifetime::kLasting);

  ~Database();

  absl::StatusOr<std::optional<std::string>> Get(std::string_view key) const;

  // Visits the keys under `prefix`, which ends in "/", from `prefix + start`
  // or, with no `start`, from the end at which `order` begins.
  absl::Status Scan(std::string_view prefix, std::string_view start,
                    Order order, Visitor visit) const;

  // A write that fails may have been made all the same.
  absl::Status Write(Changes& changes, Sync sync);
  absl::Status SyncAll();

  // Gives back the disk space of a `prefix` that has been deleted, and that
  // nothing writes to meanwhile. What cannot be given now follows by itself.
  void Free(std::string_view prefix);

  // OK if it can serve, and else why not. A full disk still serves reads and
  // deletions. It never waits for the disk.
  absl::Status Health() const;

  // The size of its files, and the room left on their disk.
  uint64_t SizeBytes() const { return FolderBytes(path_); }
  uint64_t FreeBytes() const { return folder_ ? folder_->FreeBytes() : 0; }

  // Makes a store of its own in `folder`, which must not exist.
  absl::Status Backup(const std::filesystem::path& folder);

 private:
  using Use = absl::FunctionRef<rocksdb::Status(rocksdb::DB&)>;

  explicit Database(std::filesystem::path path);

  absl::Status Connect(bool create);
  absl::Status Read(Use use) const;
  absl::Status Change(Use use);

  const std::filesystem::path path_;
  std::unique_ptr<StoreFolder> folder_;  // None for a scratch database.
  // After a failed write, RocksDB takes no more until it is opened again.
  std::atomic<bool> is_broken_ = false;
  mutable std::shared_mutex connection_;  // Held alone to replace `db_`.
  std::unique_ptr<rocksdb::DB> db_;
  mutable Mutex mutex_;
  absl::Status health_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_DATABASE_H_
