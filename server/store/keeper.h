#ifndef LODE_SERVER_STORE_KEEPER_H_
#define LODE_SERVER_STORE_KEEPER_H_

#include <chrono>
#include <cstdint>
#include <optional>
#include <thread>

#include <absl/status/status.h>

#include "server/store/database.h"
#include "server/store/inventory.h"

namespace lode {

// Looks after a serving database, on a thread of its own. It ends an outage
// once it can, logs what is damaged, and mends the store as soon as no dataset
// or job is.
class Keeper {
 public:
  // `database` must outlive the keeper.
  explicit Keeper(Database& database);

 private:
  using Clock = std::chrono::steady_clock;

  void Look();
  bool IsCulpritStillThere() const;
  absl::Status Mend();

  Database& database_;
  // The database's count of deletions at the last try, while there is damage.
  std::optional<uint64_t> tried_at_;
  Clock::time_point next_try_;  // If no deletion comes before.
  std::optional<Holding> culprit_;
  std::jthread thread_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_KEEPER_H_
