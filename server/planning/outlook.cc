#include "server/planning/outlook.h"

#include "base/guard.h"
#include "server/planning/estimate.h"

namespace lode {

void Outlook::Watch(const Rehearsal& rehearsal, int threads, MemoryPool& memory,
                    const std::stop_token& stop) {
  const Stopwatch watch;
  ConditionVariable never;
  for (const double due : {3, 12, 48, 192}) {
    {
      const MutexLock lock(mutex_);
      never.wait_for(mutex_, stop,
                     std::chrono::duration<double>(due - watch.seconds()),
                     [] { return false; });
    }
    if (stop.stop_requested()) return;
    // A sample may take as much as the job does, and is not worth its failure.
    if (memory.used() > memory.size() / 3) continue;
    MemoryAccount account(memory, MemoryAccount::Task::kRequest);
    const MemoryAccount::Scope counted(&account);
    const absl::StatusOr<v1::Estimate> estimate =
        Guarded([&] { return EstimateBySamples(rehearsal, due / 10); });
    if (!estimate.ok() || !estimate->has_seconds()) continue;
    const MutexLock lock(mutex_);
    estimate_ = *estimate;
    estimate_.set_seconds(estimate->seconds() / threads);
  }
}

std::optional<double> Outlook::ShareDone(const v1::Job& job) const {
  constexpr double kEnoughResults = 1000;
  constexpr double kWidestRange = 20;
  const MutexLock lock(mutex_);
  if (!estimate_.has_seconds() ||
      estimate_.high() > kWidestRange * estimate_.low())
    return std::nullopt;
  const double share =
      estimate_.results() >= kEnoughResults
          ? static_cast<double>(job.result_count()) / estimate_.results()
          : job.mining_seconds() / estimate_.seconds();
  return share < 1 ? std::optional(share) : std::nullopt;
}

}  // namespace lode
