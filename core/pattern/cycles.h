// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_CYCLES_H_
#define LODE_CORE_PATTERN_CYCLES_H_

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/graph/rows.h"
#include "core/pattern/pattern.h"

namespace lode {

// For each edge, whether it lies on a cycle of edges that are all `is_taken`,
// by their places. The pattern need not be connected.
template <typename IsTaken>
std::vector<bool> OnCycles(const Pattern& pattern, IsTaken is_taken) {
  constexpr uint32_t kNone = ~uint32_t{0};
  const std::vector<PatternEdge>& edges = pattern.edges;
  const auto around = Rows<uint32_t>::Group(pattern.size(), [&](auto add) {
    for (uint32_t e = 0; e < edges.size(); ++e) {
      if (!is_taken(e)) continue;
      add(edges[e].from, e);
      add(edges[e].to, e);
    }
  });
  const auto across = [&](uint32_t e, uint32_t u) {
    return edges[e].from + edges[e].to - u;
  };
  // Each edge outside a spanning forest closes a cycle with the paths from its
  // ends to where those meet.
  std::vector<bool> on_cycles(edges.size());
  std::vector<uint32_t> depths(pattern.size(), kNone);
  std::vector<uint32_t> upward(pattern.size(), kNone);
  std::vector<uint32_t> queue;
  for (uint32_t root = 0, next = 0; root < pattern.size(); ++root) {
    if (depths[root] != kNone) continue;
    depths[root] = 0;
    for (queue.push_back(root); next < queue.size(); ++next) {
      const uint32_t u = queue[next];
      for (const uint32_t e : around[u]) {
        const uint32_t v = across(e, u);
        if (depths[v] == kNone) {
          depths[v] = depths[u] + 1;
          upward[v] = e;
          queue.push_back(v);
        } else if (e != upward[u] && !on_cycles[e]) {
          on_cycles[e] = true;
          for (uint32_t a = u, b = v; a != b; a = across(upward[a], a)) {
            if (depths[a] < depths[b]) std::swap(a, b);
            on_cycles[upward[a]] = true;
          }
        }
      }
    }
  }
  return on_cycles;
}

inline std::vector<bool> OnCycles(const Pattern& pattern) {
  return OnCycles(pattern, [](uint32_t) { return true; });
}

}  // namespace lode

#endif  // LODE_CORE_PATTERN_CYCLES_H_
