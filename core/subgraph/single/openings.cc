#include "core/subgraph/single/openings.h"

#include <algorithm>
#include <utility>

#include "base/afford.h"

namespace lode::subgraph {

std::span<const uint32_t> Openings::TypesAt(uint32_t u) {
  if (std::exchange(gathered_, domains_.owner(u)) == domains_.owner(u))
    return types_;
  const auto all = graph_.TypesFrom(pattern_.labels[u]);
  types_.clear();
  if (all.size() > 64 + uint64_t{domains_.count(u)} &&
      !pattern_.edges.empty()) {
    GatherTypes(u);
  } else {
    MakeRoom(types_, all.size());
    types_.assign(all.begin(), all.end());
  }
  return types_;
}

// Where a label has many types, it is quicker to look at the members' own.
void Openings::GatherTypes(uint32_t u) {
  const uint32_t first = graph_.holders[pattern_.labels[u]][0];
  members_.clear();
  MakeRoom(members_, domains_.count(u));
  for (const SetWord& word : domains_[u]) {
    ForEachPlace(word.index, word.bits, [&](uint32_t place) {
      members_.push_back(first + place);
      return true;
    });
  }
  if (members_.size() < least_) return;
  // An open type is also at some member besides the `least_ - 1` largest hubs.
  const auto hubs = members_.end() - static_cast<ptrdiff_t>(least_ - 1);
  std::ranges::nth_element(members_, hubs, {}, [&](uint32_t v) {
    return std::pair(graph_.arcs[v].size(), v);
  });
  for (const uint32_t v : std::span(members_.begin(), hubs)) {
    MakeRoom(types_, graph_.arcs[v].size());
    uint32_t last = RankedGraph::kRare;
    for (const Arc& arc : graph_.arcs[v]) {
      if (arc.type != last) types_.push_back(arc.type);
      last = arc.type;
    }
  }
  if (hubs - members_.begin() > 1) std::ranges::sort(types_);
  counts_ = Filled<uint32_t>(types_.size());
  size_t distinct = 0;
  for (size_t i = 0; i < types_.size(); ++i) {
    if (i == 0 || types_[i] != types_[distinct - 1])
      types_[distinct++] = types_[i];
    ++counts_[distinct - 1];
  }
  types_.resize(distinct);
  for (auto hub = hubs; hub != members_.end() && !types_.empty(); ++hub)
    CountAt(*hub, members_.end() - hub - 1);
}

// Drops the types that can no longer be at enough members.
void Openings::CountAt(uint32_t vertex, uint64_t still_to_come) {
  const std::span<const Arc> arcs = graph_.arcs[vertex];
  const bool is_far_longer = arcs.size() > 16 * types_.size();
  auto arc = arcs.begin();
  size_t kept = 0;
  for (size_t i = 0; i < types_.size(); ++i) {
    const uint32_t type = types_[i];
    if (is_far_longer)
      arc = std::ranges::lower_bound(arc, arcs.end(), type, {}, &Arc::type);
    while (arc != arcs.end() && arc->type < type) ++arc;
    types_[kept] = type;
    counts_[kept] =
        counts_[i] + (arc != arcs.end() && arc->type == type ? 1 : 0);
    kept += counts_[kept] + still_to_come >= least_ ? 1 : 0;
  }
  types_.resize(kept);
}

uint32_t Openings::Bound(const Growth& growth) const {
  const auto [from, to, label] = growth.edge;
  const uint32_t type =
      graph_.TypeOf({pattern_.labels[from], label, growth.to_label});
  uint32_t taken = 0;  // By the edges that `from` has.
  for (const PatternEdge& edge : pattern_.edges) {
    if (edge.from != from && edge.to != from) continue;
    const bool is_alike =
        (edge.from == from ? edge.label : Reversed(edge.label)) ==
            growth.edge.label &&
        pattern_.labels[edge.from + edge.to - from] == growth.to_label;
    taken += is_alike ? 1 : 0;
  }
  if (taken >= graph_.by_type.max_degree(type)) return 0;
  const auto count_at = [&](uint32_t u, uint32_t own) {
    return u < domains_.size()
               ? CountCommon(domains_[u], graph_.by_type[own].sources)
               : ~uint32_t{0};
  };
  return std::min(count_at(from, type), count_at(to, graph_.reverses[type]));
}

}  // namespace lode::subgraph
