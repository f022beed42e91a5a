#ifndef LODE_SERVER_STORE_DERIVED_STORE_H_
#define LODE_SERVER_STORE_DERIVED_STORE_H_

#include <cstddef>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include "server/store/database.h"

namespace lode {

// Tables that jobs compute from one dataset and keep for later jobs. They go
// with the dataset. Writes are neither atomic nor synced, so a reader must make
// do with any mix of old and new rows. Thread-safe.
class DerivedStore {
 public:
  DerivedStore(Database& database, std::string prefix)
      : database_(database), prefix_(std::move(prefix)) {}

  // Writes rows 0 to `count - 1`, until `fill(row, bytes)` returns false.
  absl::Status Put(std::string_view table, size_t count,
                   absl::FunctionRef<bool(size_t, std::string&)> fill) const;

  // Visits the rows in rising order, until `visit(row, bytes)` returns false.
  absl::Status Scan(
      std::string_view table,
      absl::FunctionRef<bool(size_t, std::string_view)> visit) const;

 private:
  Database& database_;
  std::string prefix_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_DERIVED_STORE_H_
