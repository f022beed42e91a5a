#ifndef LODE_CORE_PATTERN_PATTERN_H_
#define LODE_CORE_PATTERN_PATTERN_H_

#include <cstdint>
#include <utility>
#include <vector>

namespace lode {

struct PatternEdge {
  // In a DFS code, a forward edge brings a new vertex, and a backward one
  // closes a cycle.
  bool is_forward() const { return from < to; }
  auto operator<=>(const PatternEdge&) const = default;

  template <typename H>
  friend H AbslHashValue(H hash, const PatternEdge& edge) {
    return H::combine(std::move(hash), edge.from, edge.to, edge.label);
  }

  uint32_t from;
  uint32_t to;
  uint32_t label;
};

// An edge to add to a pattern, and the label at its `to` end, which may be new.
struct Growth {
  auto operator<=>(const Growth&) const = default;

  template <typename H>
  friend H AbslHashValue(H hash, const Growth& growth) {
    return H::combine(std::move(hash), growth.edge, growth.to_label);
  }

  PatternEdge edge;
  uint32_t to_label;
};

// A small connected graph with labels. It is a *DFS code* if a depth-first walk
// numbers its vertices, and its edges stand in the order of that walk: each
// vertex's forward edge, then its backward edges by their targets.
//
// If it `is_directed`, each edge runs `from` one vertex `to` the other,
// whichever way the walk takes it, and two opposite edges stand together.
struct Pattern {
  uint32_t size() const { return static_cast<uint32_t>(labels.size()); }

  void Grow(const Growth& growth) {
    if (growth.edge.to == size()) labels.push_back(growth.to_label);
    edges.push_back(growth.edge);
  }

  bool operator==(const Pattern&) const = default;

  template <typename H>
  friend H AbslHashValue(H hash, const Pattern& pattern) {
    return H::combine(std::move(hash), pattern.labels, pattern.edges);
  }

  std::vector<uint32_t> labels;
  std::vector<PatternEdge> edges;
  bool is_directed = false;
};

}  // namespace lode

#endif  // LODE_CORE_PATTERN_PATTERN_H_
