#include "core/subgraph/collection/reach.h"

#include <algorithm>

namespace lode::subgraph {

bool Reach::Set(const Node& node, std::span<const Leg> legs) {
  for (const uint32_t vertex : marked_) marks_[vertex] = Mark::kUnknown;
  marked_.clear();
  ways_.clear();
  first_type_ = node.first_type;
  bool has_child = false;
  for (const Leg& leg : legs) {
    const Candidate& candidate = node.list.candidates()[leg.candidate];
    if (!node.MayBeFrequent(candidate, graph_.min_support)) continue;
    has_child |= candidate.is_tried;
    ways_.push_back({candidate.growth.edge, leg.target});
    if (candidate.growth.edge.is_forward()) Note(leg.target, Mark::kWithin);
  }
  return has_child;
}

// Searches from the vertex for a leg, since what is cut off is mostly small.
bool Reach::HasVertex(uint32_t free_vertex) {
  constexpr size_t kMostSearched = 512;
  if (marks_[free_vertex] != Mark::kUnknown)
    return marks_[free_vertex] == Mark::kWithin;
  const size_t first = marked_.size();
  Note(free_vertex, Mark::kBeyond);
  for (size_t next = first; next < marked_.size(); ++next) {
    for (const auto [type, target] : graph_.arcs[marked_[next]]) {
      if (marks_[target] == Mark::kBeyond || !HasType(type) ||
          placement_.IsOfPattern(placement_.owner(target)))
        continue;
      if (marks_[target] == Mark::kWithin ||
          marked_.size() - first == kMostSearched) {
        for (const uint32_t vertex : std::span(marked_).subspan(first))
          marks_[vertex] = Mark::kWithin;
        return true;
      }
      Note(target, Mark::kBeyond);
    }
  }
  return false;
}

bool Reach::HasLeg(uint32_t u, uint32_t free_vertex) const {
  return std::ranges::any_of(ways_, [&](const Way& way) {
    return way.edge.from == u && way.target == free_vertex;
  });
}

bool Reach::HasChord(uint32_t u, uint32_t v) const {
  return std::ranges::any_of(ways_, [&](const Way& way) {
    return way.edge.from == std::max(u, v) && way.edge.to == std::min(u, v);
  });
}

}  // namespace lode::subgraph
