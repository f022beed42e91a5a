#include "server/store/keeper.h"

#include <algorithm>

#include "base/guard.h"
#include "base/mutex.h"
#include "base/status.h"
#include "server/telemetry/log.h"

namespace lode {

Keeper::Keeper(Database& database)
    : database_(database), thread_([this](const std::stop_token& stop) {
        constexpr std::chrono::milliseconds kPause(250);
        Mutex mutex;
        ConditionVariable wakeup;
        const MutexLock lock(mutex);
        while (!wakeup.wait_for(mutex, stop, kPause,
                                [&] { return stop.stop_requested(); })) {
          Guarded([this] {
            Look();
            return absl::OkStatus();
          }).IgnoreError();
        }
      }) {}

void Keeper::Look() {
  database_.Tend();
  const absl::Status damage = database_.damage();
  if (damage.ok()) return;
  if (!tried_at_)
    LogWarning(fmt::format("the store is damaged: {}", CauseOf(damage)));
  const uint64_t deletions = database_.deletions();
  if (tried_at_ == deletions && Clock::now() < next_try_) return;
  tried_at_ = deletions;
  next_try_ = Clock::now() + std::chrono::minutes(10);
  if (IsCulpritStillThere()) return;

  culprit_.reset();
  if (const absl::Status mended = Mend(); !mended.ok()) {
    LogWarning(fmt::format("the store is not mended: {}", CauseOf(mended)));
    return;
  }
  LogInfo("the store is sound again");
  tried_at_.reset();
}

// It spares a reading of the whole store after each deletion.
bool Keeper::IsCulpritStillThere() const {
  if (!culprit_) return false;
  const Inventory inventory = TakeInventory(database_);
  const auto found = inventory.records.find(*culprit_);
  return found != inventory.records.end() &&
         !Examine(database_, found->first, found->second).ok();
}

absl::Status Keeper::Mend() {
  const Inventory inventory = TakeInventory(database_);
  for (const auto& [holding, record] : inventory.records) {
    absl::Status whole = Examine(database_, holding, record).status();
    if (whole.ok()) continue;
    if (!absl::IsDataLoss(whole)) return whole;
    LogWarning(
        fmt::format("{} is damaged: {}", holding.Title(), CauseOf(whole)));
    culprit_ = holding;
  }
  if (culprit_) {
    return absl::DataLossError(
        "delete what is damaged, or run lode-server --repair; until then, "
        "backups fail and deletions may give no space back");
  }
  LODE_RETURN_IF_ERROR(inventory.completeness);
  absl::Status verified = database_.VerifyTables();
  if (verified.ok()) database_.ForgetDamage();
  if (!absl::IsDataLoss(verified)) return verified;
  LogInfo("copying the datasets and jobs away from the damage; writes wait");
  return Rebuild(database_);
}

}  // namespace lode
