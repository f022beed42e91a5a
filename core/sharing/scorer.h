// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_SCORER_H_
#define LODE_CORE_SHARING_SCORER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/findings/chance.h"
#include "core/findings/surprise.h"
#include "core/search/parallel.h"
#include "core/sharing/plan.h"

namespace lode::sharing {

// Gives results the score that their job ranks by. Thread-safe.
class Scorer {
 public:
  // `index` is needed for surprise, and `chance` for p-values.
  Scorer(const Plan& plan, const HolderIndex* index, const Chance* chance);

  // The highest score of a result with at most so many edges.
  double Bound(uint64_t edges) const {
    if (meter_) return meter_->Bound(edges);
    const uint64_t each = by_balance_ ? edges / balanced_ : edges;
    return static_cast<double>(each);
  }

  // Whether one with just these edges and items could score above `floor`.
  bool MayPass(double floor, uint64_t edges, ListItems list_items);

  void Score(Iss& iss);
  void Score(IssSet& set);

 private:
  std::optional<Surprise> SurpriseOf(std::span<const ItemId> items,
                                     uint64_t edges);

  const bool by_balance_;
  const uint32_t balanced_;  // The members that must each have the score.
  const Chance* const chance_;
  std::optional<SurpriseMeter> meter_;
  WorkerLocal<std::vector<ItemId>> items_;
};

// Each adds the plan's results, scored, to a collector.
void FindByClosure(const Plan& plan, Scorer& scorer, SearchContext& context,
                   Collector<Iss>& results);
void FindByClosure(const Plan& plan, Scorer& scorer, SearchContext& context,
                   Collector<IssSet>& results);

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_SCORER_H_
