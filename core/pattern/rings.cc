#include "core/pattern/rings.h"

#include <algorithm>
#include <utility>

namespace lode::subgraph {

void RingCheck::Load(const Pattern& pattern) {
  first_links_.assign(pattern.size(), kNone);
  distances_.assign(pattern.size(), kNone);
  links_.clear();
  for (const auto [from, to, label] : pattern.edges) {
    if (!graph_.IsRingLabel(label)) continue;
    links_.push_back({to, std::exchange(first_links_[from], links_.size())});
    links_.push_back({from, std::exchange(first_links_[to], links_.size())});
  }
}

template <typename IsGoal>
uint64_t RingCheck::Distance(uint32_t from, uint32_t other_end, uint64_t most,
                             IsGoal is_goal) {
  uint64_t found = most + 1;
  queue_.assign(1, from);
  distances_[from] = 0;
  for (size_t next = 0; next < queue_.size(); ++next) {
    const uint32_t u = queue_[next];
    if (is_goal(u)) {
      found = distances_[u];
      break;
    }
    if (distances_[u] == most) continue;
    for (uint32_t l = first_links_[u]; l != kNone; l = links_[l].next) {
      const uint32_t v = links_[l].target;
      if (distances_[v] != kNone || (u == from && v == other_end)) continue;
      distances_[v] = distances_[u] + 1;
      queue_.push_back(v);
    }
  }
  for (const uint32_t u : queue_) distances_[u] = kNone;
  return found;
}

bool RingCheck::IsClosed(const PatternEdge& edge) {
  return Distance(edge.from, edge.to, max_ring_size_ - 1,
                  [&](uint32_t u) { return u == edge.to; }) < max_ring_size_;
}

bool RingCheck::IsWhole(const Pattern& pattern) {
  Load(pattern);
  return std::ranges::all_of(pattern.edges, [&](const PatternEdge& edge) {
    return !graph_.IsRingLabel(edge.label) || IsClosed(edge);
  });
}

bool RingCheck::MayClose(const Pattern& code, std::span<const uint32_t> ends,
                         std::vector<uint32_t>& open) {
  const PatternEdge& last = code.edges.back();
  if (graph_.IsRingLabel(last.label)) open.push_back(code.edges.size() - 1);
  if (open.empty()) return true;
  Load(code);
  if (!last.is_forward())
    std::erase_if(open,
                  [&](uint32_t place) { return IsClosed(code.edges[place]); });
  // The cycle would have the edge, a path from each of its ends to where the
  // new edges meet the code, and at least one of those.
  const auto is_end = [&](uint32_t u) {
    return std::ranges::count(ends, u) > 0;
  };
  return std::ranges::all_of(open, [&](uint32_t place) {
    const auto [from, to, label] = code.edges[place];
    const uint64_t most = max_ring_size_ - 2;
    const uint64_t one = Distance(to, from, most, is_end);
    return one <= most && Distance(from, to, most - one, is_end) <= most - one;
  });
}

}  // namespace lode::subgraph
