// The only code that knows RocksDB. docs/store.md describes the keys.

#ifndef LODE_SERVER_STORE_DATABASE_H_
#define LODE_SERVER_STORE_DATABASE_H_

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

namespace rocksdb {
class DB;
class WriteBatch;
}  // namespace rocksdb

namespace lode {

// A number as eight bytes that sort as the numbers do.
std::string KeyNumber(uint64_t number);
uint64_t ParseKeyNumber(std::string_view bytes);

// Changes that are made together or not at all.
class Changes {
 public:
  Changes();
  ~Changes();

  void Put(std::string_view key, std::string_view value);
  void Delete(std::string_view key);
  // `prefix` ends in "/".
  void DeleteAll(std::string_view prefix);

 private:
  friend class Database;

  std::unique_ptr<rocksdb::WriteBatch> batch_;
  absl::Status status_;
};

// An ordered map on disk. Thread-safe.
class Database {
 public:
  static constexpr std::string_view kFormatVersion = "1";

  // A scratch database keeps no log, so it cannot be opened again.
  enum class Lifetime { kLasting, kScratch };
  enum class Order { kRising, kFalling };
  // Any write survives the process. A synced one survives the machine, and so
  // do all before it.
  enum class Sync { kNo, kYes };

  // Gets the key without the prefix. Returns whether to go on.
  using Visitor =
      absl::FunctionRef<bool(std::string_view key, std::string_view value)>;

  // Makes the store if `folder` is missing or empty. Refuses one of another
  // format, or a folder that holds something else, without touching it.
  static absl::StatusOr<std::unique_ptr<Database>> Open(
      const std::filesystem::path& folder,
      Lifetime lifetime = Lifetime::kLasting);

  ~Database();

  absl::StatusOr<std::optional<std::string>> Get(std::string_view key) const;

  // Visits the keys under `prefix`, which ends in "/", from `prefix + start`
  // or, with no `start`, from the end at which `order` begins.
  absl::Status Scan(std::string_view prefix, std::string_view start,
                    Order order, Visitor visit) const;

  absl::Status Write(Changes& changes, Sync sync);

  // Gives back the disk space of what was deleted under `prefix`.
  absl::Status Compact(std::string_view prefix);

 private:
  Database(std::unique_ptr<rocksdb::DB> db, Lifetime lifetime);

  std::unique_ptr<rocksdb::DB> db_;
  Lifetime lifetime_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_DATABASE_H_
