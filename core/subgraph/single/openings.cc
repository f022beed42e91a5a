#include "core/subgraph/single/openings.h"

#include <algorithm>
#include <numeric>

#include "base/afford.h"

namespace lode::subgraph {

std::span<const uint32_t> Openings::TypesAt(uint32_t u) {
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
    uint32_t last = RankedGraph::kRare;
    for (const Arc& arc : graph_.arcs[v]) {
      if (arc.type != last) Append(types_, arc.type);
      last = arc.type;
    }
  }
  if (hubs - members_.begin() > 1) std::ranges::sort(types_);
  size_t kept = 0;
  for (size_t i = 0, end = 0; i < types_.size(); i = end) {
    while (end < types_.size() && types_[end] == types_[i]) ++end;
    uint64_t missing = least_ - std::min<uint64_t>(least_, end - i);
    for (auto hub = hubs;
         missing > 0 && missing <= static_cast<size_t>(members_.end() - hub);
         ++hub) {
      missing -= graph_.ArcsOfType(*hub, types_[i]).empty() ? 0 : 1;
    }
    if (missing == 0) types_[kept++] = types_[i];
  }
  types_.resize(kept);
}

uint32_t Openings::Bound(const Growth& growth) const {
  const auto [from, to, label] = growth.edge;
  const uint32_t type =
      graph_.TypeOf({pattern_.labels[from], label, growth.to_label});
  const auto count_at = [&](uint32_t u, uint32_t own) {
    return u < domains_.size()
               ? CountCommon(domains_[u], graph_.by_type[own].sources)
               : ~uint32_t{0};
  };
  return std::min(count_at(from, type), count_at(to, graph_.reverses[type]));
}

}  // namespace lode::subgraph
