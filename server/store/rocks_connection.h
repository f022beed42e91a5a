#ifndef LODE_SERVER_STORE_ROCKS_CONNECTION_H_
#define LODE_SERVER_STORE_ROCKS_CONNECTION_H_

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>
#include <rocksdb/db.h>
#include <rocksdb/env.h>

#include "server/store/database.h"
#include "server/store/faults.h"
#include "server/store/seal.h"

namespace lode {

// One opening of a store's RocksDB. Thread-safe.
class RocksConnection {
 public:
  using Mode = Database::Mode;

  // Refuses damaged journals, and then changes no file. `faults` must outlive
  // the connection.
  static absl::StatusOr<std::unique_ptr<RocksConnection>> Open(
      const std::filesystem::path& folder, Mode mode, uint64_t margin_bytes,
      Faults& faults);

  rocksdb::DB& db() const { return *db_; }
  // None unless it writes to a log.
  Seal* seal() const { return seal_.get(); }

  absl::StatusOr<std::optional<std::string>> Get(std::string_view key) const;
  absl::Status Scan(std::string_view prefix, std::string_view start,
                    Database::Order order, Database::Cleared cleared,
                    Database::Visitor visit) const;

 private:
  explicit RocksConnection(Mode mode) : mode_(mode) {}

  absl::Status Iterate(std::string_view prefix, std::string_view start,
                       Database::Order order, Database::Cleared cleared,
                       Database::Visitor visit) const;

  const Mode mode_;
  // Each uses those above it.
  std::unique_ptr<Seal> seal_;
  std::unique_ptr<rocksdb::Env> files_;
  std::unique_ptr<rocksdb::DB> db_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_ROCKS_CONNECTION_H_
