// Patterns of a collection of tiny graphs, by trying each set of their edges.

#ifndef LODE_TESTS_CORE_SUBGRAPH_SUBSET_VERIFIER_H_
#define LODE_TESTS_CORE_SUBGRAPH_SUBSET_VERIFIER_H_

#include <algorithm>
#include <bit>
#include <set>
#include <span>
#include <vector>

#include <absl/container/node_hash_map.h>

#include "core/pattern/embedder.h"
#include "core/pattern/min_code.h"
#include "core/subgraph/subgraphs.h"

namespace lode::verifier {

// The edges in `set`, with their ends.
inline Pattern PartOf(const Pattern& whole, uint32_t set) {
  Pattern part = {.is_directed = whole.is_directed};
  std::vector<uint32_t> numbers(whole.size(), ~0U);
  const auto number = [&](uint32_t v) {
    if (numbers[v] == ~0U) {
      numbers[v] = part.size();
      part.labels.push_back(whole.labels[v]);
    }
    return numbers[v];
  };
  for (; set != 0; set &= set - 1) {
    const auto [from, to, label] = whole.edges[std::countr_zero(set)];
    part.edges.push_back({number(from), number(to), label});
  }
  return part;
}

// The length of the shortest cycle within `set` through an edge, or 0.
inline uint32_t ShortestCycle(const Pattern& whole, uint32_t set,
                              uint32_t place) {
  uint32_t reached = 1U << whole.edges[place].from;
  for (uint32_t length = 2; length <= whole.size(); ++length) {
    const uint32_t before = reached;
    for (uint32_t rest = set & ~(1U << place); rest != 0; rest &= rest - 1) {
      const PatternEdge& edge = whole.edges[std::countr_zero(rest)];
      const uint32_t ends = 1U << edge.from | 1U << edge.to;
      if ((before & ends) != 0) reached |= ends;
    }
    if ((reached >> whole.edges[place].to & 1) != 0) return length;
    if (reached == before) break;
  }
  return 0;
}

inline bool HasWholeRings(const Pattern& whole, uint32_t set,
                          uint32_t max_ring_size) {
  for (uint32_t rest = set; rest != 0; rest &= rest - 1) {
    const uint32_t place = std::countr_zero(rest);
    const uint32_t own = ShortestCycle(whole, set, place);
    if (own == 0
            ? ShortestCycle(whole, (1U << whole.edges.size()) - 1, place) > 0
            : own > max_ring_size)
      return false;
  }
  return true;
}

// Those with an edge. `containing` must be canonical, with an edge each.
inline std::vector<FrequentSubgraph> BySubsets(const Graph& graph,
                                               const SubgraphOptions& options) {
  struct Facts {
    std::set<uint32_t> graphs;
    size_t best_larger = 0;  // The highest support.
    uint32_t contained = 0;  // A bit for each of `containing`.
  };
  const PatternOptions& asked = options.patterns;
  const SearchContext context;
  subgraph::CodeTester tester(context);
  absl::node_hash_map<Pattern, Facts> all;
  std::vector<std::vector<Facts*>> by_set(graph.graph_count());
  for (uint32_t g = 0; g < graph.graph_count(); ++g) {
    const Pattern whole = AsPattern(graph, g, graph.is_directed());
    by_set[g].resize(size_t{1} << whole.edges.size());
    std::vector<uint32_t> contained(by_set[g].size());
    for (uint32_t set = 1; set < by_set[g].size(); ++set) {
      for (uint32_t rest = set; rest != 0; rest &= rest - 1)
        contained[set] |= contained[set ^ (rest & -rest)];
      Pattern part = PartOf(whole, set);
      if (part.edges.size() > asked.max_edges ||
          part.size() > asked.max_vertices || !IsWellFormed(part))
        continue;
      tester.Canonicalize(part);
      for (size_t i = 0; i < asked.containing.size(); ++i)
        contained[set] |= part == asked.containing[i] ? 1U << i : 0;
      if (asked.whole_rings && !HasWholeRings(whole, set, asked.max_ring_size))
        continue;
      by_set[g][set] = &all[part];
      by_set[g][set]->graphs.insert(g);
      by_set[g][set]->contained = contained[set];
    }
  }
  for (const std::vector<Facts*>& own : by_set) {
    std::vector<size_t> best_larger(own.size());
    for (size_t set = own.size(); set-- > 1;) {
      size_t best = best_larger[set];
      if (own[set] != nullptr) {
        own[set]->best_larger = std::max(own[set]->best_larger, best);
        best = std::max(best, own[set]->graphs.size());
      }
      for (size_t rest = set; rest != 0; rest &= rest - 1) {
        size_t& smaller = best_larger[set ^ (rest & -rest)];
        smaller = std::max(smaller, best);
      }
    }
  }
  using Keep = SubgraphOptions::Keep;
  const uint64_t least = asked.min_support->Of(0);
  std::vector<FrequentSubgraph> results;
  for (const auto& [pattern, facts] : all) {
    const auto support = static_cast<uint32_t>(facts.graphs.size());
    const bool is_covered =
        options.keep != Keep::kAll &&
        facts.best_larger >= (options.keep == Keep::kClosed ? support : least);
    if (support >= least && !is_covered &&
        std::popcount(facts.contained) == std::ssize(asked.containing))
      results.push_back({pattern, support});
  }
  return results;
}

}  // namespace lode::verifier

#endif  // LODE_TESTS_CORE_SUBGRAPH_SUBSET_VERIFIER_H_
