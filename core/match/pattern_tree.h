// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_MATCH_PATTERN_TREE_H_
#define LODE_CORE_MATCH_PATTERN_TREE_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "core/graph/rows.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::match {

// Patterns as paths from a root, an edge at each step. Those that start alike
// share a path, so a search places the common part once for all of them. Each
// starts at its rarest label, where a graph offers it the fewest places.
struct PatternTree {
  static constexpr uint32_t kNone = ~uint32_t{0};

  // Vertices are numbered in the order in which the path brings them.
  struct Step {
    uint32_t from;
    uint32_t to;  // kNone for a new vertex.
    uint32_t type;
    uint32_t node;
  };

  // A pattern in the ranked graph's labels, and the caller's number for it.
  struct Member {
    Pattern pattern;
    uint32_t number;
  };

  // It is of no use if `context` stops.
  PatternTree(const subgraph::RankedGraph& graph, std::vector<Member> all,
              const SearchContext& context);

  std::vector<Member> members;
  std::vector<uint32_t> ends;   // By member: its node.
  std::vector<uint32_t> roots;  // By vertex label: a node, or kNone.

  // By node.
  std::vector<uint32_t> parents;  // kNone for a root.
  Rows<Step> steps;
  Rows<uint32_t> ending;  // The members that end there, and so are the same.
  // The number of nodes at or below it at which some end.
  std::vector<uint32_t> ends_below;
};

}  // namespace lode::match

#endif  // LODE_CORE_MATCH_PATTERN_TREE_H_
