// Finds the datasets and jobs of a store that may be damaged, tells which are
// whole, and copies those.

#ifndef LODE_SERVER_STORE_INVENTORY_H_
#define LODE_SERVER_STORE_INVENTORY_H_

#include <compare>
#include <cstdint>
#include <map>
#include <string>

#include <absl/status/statusor.h>

#include "server/store/database.h"

namespace lode {

// A dataset, or else a job.
struct Holding {
  // As in: dataset "stress", or job 7.
  std::string Title() const;
  std::string RecordKey() const;
  auto operator<=>(const Holding&) const = default;

  JobNumber job = 0;
  std::string dataset;
};

struct Inventory {
  // Each with its record, or why that cannot be read.
  std::map<Holding, absl::StatusOr<std::string>> records;
  // OK if there are surely no others.
  absl::Status completeness;
  JobNumber last_job = 0;
  uint64_t last_dataset = 0;
};

Inventory TakeInventory(const Database& database);

// Reads all of it. Returns a few words about it, or DATA_LOSS if it is not
// whole.
absl::StatusOr<std::string> Examine(const Database& database,
                                    const Holding& holding,
                                    const absl::StatusOr<std::string>& record);

// Fails midway if it is not whole. It leaves out what can be computed again:
// derived tables, and checkpoints, which must not outlive any result.
absl::Status CopyHolding(const Database& from, const Holding& holding,
                         const absl::StatusOr<std::string>& record,
                         Database& to);
absl::Status CopyCounters(const Inventory& inventory, Database& to);

// Builds it anew from its holdings, and so without the damage that lies beside
// them. Fails, and changes nothing, unless all are whole.
absl::Status Rebuild(Database& database);

}  // namespace lode

#endif  // LODE_SERVER_STORE_INVENTORY_H_
