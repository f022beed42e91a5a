#include "core/sharing/scorer.h"

namespace lode::sharing {

Scorer::Scorer(const Plan& plan, const HolderIndex* index, const Chance* chance)
    : by_balance_(plan.options.rank == SharingRank::kBalance),
      balanced_(by_balance_ ? plan.min_subgraphs : 1),
      chance_(chance) {
  if (index != nullptr) meter_.emplace(plan.graph, *index);
}

bool Scorer::MayPass(double floor, uint64_t edges, ListItems list_items) {
  if (!meter_ || floor < 0) return true;
  std::vector<ItemId>& items = items_.Get();
  list_items(items);
  return meter_->ValueIfAbove(floor, items, edges) > floor;
}

void Scorer::Score(Iss& iss) {
  iss.surprise = SurpriseOf(iss.items, iss.edge_count);
}

void Scorer::Score(IssSet& set) {
  set.surprise = SurpriseOf(set.items, set.edge_count());
  if (by_balance_) set.balance = set.subgraphs[balanced_ - 1].edge_count;
}

std::optional<Surprise> Scorer::SurpriseOf(std::span<const ItemId> items,
                                           uint64_t edges) {
  if (!meter_) return std::nullopt;
  Surprise surprise = meter_->Measure(items, edges);
  if (chance_ != nullptr) {
    surprise.adjusted_p_value = chance_->AdjustedPValue(surprise.value);
  }
  return surprise;
}

}  // namespace lode::sharing
