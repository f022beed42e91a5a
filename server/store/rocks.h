// RocksDB's options and errors.

#ifndef LODE_SERVER_STORE_ROCKS_H_
#define LODE_SERVER_STORE_ROCKS_H_

#include <cstdint>
#include <memory>
#include <string>

#include <absl/status/status.h>
#include <absl/status/statusor.h>
#include <rocksdb/db.h>
#include <rocksdb/options.h>
#include <rocksdb/status.h>

namespace lode {

// Sizes are such that a flush or a compaction fits twice `margin_bytes`, and
// that no file passes it.
rocksdb::Options RocksOptions(uint64_t margin_bytes);

// For a database that is rebuilt from tables which may overlap in any way.
rocksdb::Options SalvageOptions();

absl::StatusOr<std::unique_ptr<rocksdb::DB>> OpenRocks(
    const rocksdb::Options& options, const std::string& path, bool read_only);

absl::Status FromRocks(const rocksdb::Status& status);

}  // namespace lode

#endif  // LODE_SERVER_STORE_ROCKS_H_
