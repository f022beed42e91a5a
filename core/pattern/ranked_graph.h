#ifndef LODE_CORE_PATTERN_RANKED_GRAPH_H_
#define LODE_CORE_PATTERN_RANKED_GRAPH_H_

#include <algorithm>
#include <cstdint>
#include <optional>
#include <ranges>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/rows.h"
#include "core/pattern/edge_kinds.h"
#include "core/pattern/links.h"
#include "core/pattern/pattern.h"
#include "core/pattern/type_index.h"

namespace lode::subgraph {

// A kind of edge, seen from one end.
struct EdgeType {
  auto operator<=>(const EdgeType&) const = default;

  uint32_t from;
  uint32_t label;
  uint32_t to;
};

struct Arc {
  auto operator<=>(const Arc&) const = default;

  uint32_t type;
  uint32_t target;
};

// What a search takes of a graph. By default, all of it as it is.
struct Selection {
  // For whole rings. An edge's kind is then part of its label.
  std::vector<EdgeKind> edge_kinds;
  std::vector<bool> skipped_graphs;  // By graph, or empty.
  // The rarest of these vertex labels gets the first rank.
  std::vector<LabelId> focus_labels;
  bool ignore_directions = false;  // A directed graph has no kinds without it.
};

// What a search works on in place of the graph: its frequent vertex labels and
// edge types alone. Labels are ranked, rarest first, so that a least code
// starts where a pattern has few occurrences and few rivals.
//
// A collection's vertices keep their numbers. A single graph's are sorted by
// label, so that each label's are consecutive. If it is directed, its patterns
// are folded, as links.h says.
struct RankedGraph {
  static constexpr uint32_t kRare = ~uint32_t{0};

  RankedGraph(const Graph& graph, bool ignore_labels, uint64_t min_support,
              const Selection& selection = {});

  uint32_t label_count() const { return holders.size(); }

  auto TypesFrom(uint32_t label) const {
    return std::views::iota(first_types[label], first_types[label + 1]);
  }
  // Of an edge of the pattern, which must be frequent.
  uint32_t TypeOf(const Pattern& pattern, const PatternEdge& edge) const;
  uint32_t TypeOf(const EdgeType& type) const;
  // No least code has an edge whose type, either way, is before its first
  // edge's.
  uint32_t Earlier(uint32_t type) const {
    return std::min(type, reverses[type]);
  }

  std::span<const Arc> ArcsOfType(uint32_t vertex, uint32_t type) const;

  // Without whole rings, no label is.
  bool IsRingLabel(uint32_t label) const { return label < ring_label_count; }

  // Of a pattern in the source's labels, without whole rings. None if one of
  // its labels or edges is rare.
  std::optional<Pattern> Rank(Pattern pattern) const;
  // Gives a pattern the source's own labels.
  void Unrank(Pattern& pattern) const {
    for (uint32_t& label : pattern.labels) label = vertex_label_ids[label];
    if (is_directed) return links.Unfold(pattern);
    for (PatternEdge& edge : pattern.edges)
      edge.label = edge_label_ids[edge.label];
  }

  const Graph& source;
  const bool is_collection;
  const bool is_directed;
  const uint64_t min_support;

  std::vector<VertexId> originals;  // By vertex.
  std::vector<uint32_t> graphs;     // By vertex: which graph it is in.
  std::vector<uint32_t> labels;     // By vertex: a rank, or kRare.
  Rows<Arc> arcs;                   // By vertex. Sorted.
  Rows<uint32_t> holders;           // By label. Sorted.
  std::vector<uint32_t> label_supports;

  std::vector<EdgeType> types;  // Sorted.
  std::vector<uint32_t> reverses;
  std::vector<uint32_t> first_types;  // By label, and one more.

  std::vector<LabelId> vertex_label_ids;  // By rank.
  std::vector<LabelId> edge_label_ids;    // By rank.
  LinkTable links;                        // In their place, if it is directed.
  // The labels of ring edges come before those of bridges. So a least code goes
  // round a ring before it turns to the chains on it.
  uint32_t ring_label_count = 0;

  TypeIndex by_type;  // Of a single graph.
};

inline std::span<const Arc> RankedGraph::ArcsOfType(uint32_t vertex,
                                                    uint32_t type) const {
  const std::span<const Arc> all = arcs[vertex];
  if (all.empty()) return all;
  // Both ends at once, and without branches, which could not be predicted.
  const Arc* first = all.data();
  const Arc* last = all.data();
  for (size_t size = all.size(); size > 1; size -= size / 2) {
    first += first[size / 2].type < type ? size / 2 : 0;
    last += last[size / 2].type <= type ? size / 2 : 0;
  }
  return {first + (first->type < type ? 1 : 0),
          last + (last->type <= type ? 1 : 0)};
}

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_RANKED_GRAPH_H_
