#ifndef LODE_CORE_PATTERN_FREQUENT_SUBGRAPH_H_
#define LODE_CORE_PATTERN_FREQUENT_SUBGRAPH_H_

#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "core/graph/graph.h"
#include "core/pattern/pattern.h"

namespace lode {

// How a pattern goes with a class of graphs. docs/classes.md defines each.
struct ClassEvidence {
  uint32_t class_support = 0;
  double class_share = 0;
  double other_share = 0;
  double odds_ratio = 1;
  double log10_p_value = 0;
  std::optional<double> adjusted_p_value;
};

struct FrequentSubgraph {
  double score() const { return evidence ? -evidence->log10_p_value : support; }
  size_t bytes() const {
    return sizeof(*this) + sizeof(PatternEdge) * pattern.edges.size() +
           sizeof(uint32_t) *
               (pattern.size() + occurrences.size() + cover.size());
  }

  // The least DFS code, with the graph's own LabelIds. As those are in the
  // order of their names, it is the same in any dataset.
  Pattern pattern;
  uint32_t support = 0;
  // With `where`, an occurrence in each supporting graph, one after another: a
  // vertex for each of the pattern's.
  std::vector<VertexId> occurrences;
  // With `with_cover`, in rising order: the graphs that support it or, in a
  // single graph, all the vertices that it is mapped to.
  std::vector<uint32_t> cover;
  std::optional<ClassEvidence> evidence;  // In a job with a class.
};

// For a short list. Of equally good patterns, a larger one says more.
inline std::span<const uint32_t> CoverOf(const FrequentSubgraph& found) {
  return found.cover;
}
inline bool WinsTie(const FrequentSubgraph& a, const FrequentSubgraph& b) {
  const Pattern& x = a.pattern;
  const Pattern& y = b.pattern;
  if (x.edges.size() != y.edges.size()) return x.edges.size() > y.edges.size();
  return std::tie(x.labels, x.edges) < std::tie(y.labels, y.edges);
}

}  // namespace lode

#endif  // LODE_CORE_PATTERN_FREQUENT_SUBGRAPH_H_
