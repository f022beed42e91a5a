#include "server/planning/planner.h"

#include <absl/cleanup/cleanup.h>

#include "base/status.h"
#include "server/kinds/spec.h"
#include "server/planning/estimate.h"
#include "server/planning/explore.h"

namespace lode {

template <typename Work>
auto Planner::InTurn(Abandoned abandoned, Work work) -> decltype(work()) {
  while (!turns_.try_acquire_for(std::chrono::milliseconds(20))) {
    if (abandoned()) return absl::CancelledError("the caller has gone");
  }
  const absl::Cleanup give_back = [this] { turns_.release(); };
  return work();
}

template <typename Work>
auto Planner::Rehearsing(v1::JobSpec& spec, Abandoned abandoned, Work work)
    -> std::invoke_result_t<Work, const Rehearsal&> {
  LODE_ASSIGN_OR_RETURN(const Miner miner, PrepareSpec(spec));
  LODE_ASSIGN_OR_RETURN(const auto lease, catalog_.Borrow(spec.dataset()));
  LODE_ASSIGN_OR_RETURN(const auto graph, lease->LoadGraph());
  const SearchOptions options = SearchOptionsOf(spec, memory_);
  LODE_RETURN_IF_ERROR(miner.check(*graph, options));
  return work({miner, *graph, lease->Derived(), options, pool_,
               ThreadsOf(spec, pool_), abandoned});
}

absl::StatusOr<v1::Estimate> Planner::Estimate(const v1::JobSpec& spec,
                                               Abandoned abandoned) {
  constexpr double kEstimateSeconds = 2;
  if (spec.has_match())
    return InvalidArgument(
        "a match needs no estimate: it has a result for each graph");
  v1::JobSpec whole = spec;
  return InTurn(abandoned, [&] {
    return Rehearsing(whole, abandoned, [&](const Rehearsal& rehearsal) {
      return CountOrEstimate(whole, rehearsal, kEstimateSeconds);
    });
  });
}

absl::StatusOr<v1::Exploration> Planner::Explore(
    const v1::ExploreDatasetRequest& request, Abandoned abandoned) {
  if (request.dataset().empty())
    return InvalidArgument("`dataset` is required");
  LODE_ASSIGN_OR_RETURN(const auto lease, catalog_.Borrow(request.dataset()));
  LODE_ASSIGN_OR_RETURN(const v1::Dataset dataset,
                        catalog_.Get(request.dataset()));
  LODE_ASSIGN_OR_RETURN(const auto graph, lease->LoadGraph());
  const auto try_job = [&](v1::JobSpec spec, double seconds) {
    // An account that a trial overdraws stays so.
    MemoryAccount account(memory_, MemoryAccount::Task::kRequest);
    const MemoryAccount::Scope counted(&account);
    return Rehearsing(spec, abandoned, [&](const Rehearsal& rehearsal) {
      return rehearsal.Count(seconds);
    });
  };
  return InTurn(abandoned, [&] {
    return lode::Explore(request, dataset, *graph, try_job);
  });
}

}  // namespace lode
