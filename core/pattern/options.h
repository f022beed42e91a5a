#ifndef LODE_CORE_PATTERN_OPTIONS_H_
#define LODE_CORE_PATTERN_OPTIONS_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/graph/graph.h"
#include "core/pattern/links.h"
#include "core/pattern/pattern.h"
#include "core/search/threshold.h"

namespace lode {

// Which forward edges a pattern grows by.
enum class Extension { kSymmetry, kRightmost, kHalfPath };

// What any search for patterns takes.
struct PatternOptions {
  static constexpr uint32_t kNoLimit = std::numeric_limits<uint32_t>::max();

  // Whether the limits leave `pattern` room for one more edge of that kind. A
  // search's `label` may stand for two.
  bool HasRoom(const Pattern& pattern, bool new_vertex,
               uint32_t label = 0) const {
    return (2 * pattern.edges.size() + 1 < max_edges ||
            subgraph::EdgeCount(pattern) + (subgraph::IsTwoWay(label) ? 1 : 0) <
                max_edges) &&
           (!new_vertex || pattern.size() < max_vertices);
  }

  bool KeepsDirections(const Graph& graph) const {
    return graph.is_directed() && !ignore_directions;
  }

  std::optional<Threshold> min_support;  // Needed, except for a top.
  uint32_t min_edges = 1;
  uint32_t max_edges = kNoLimit;
  uint32_t max_vertices = kNoLimit;
  bool ignore_labels = false;
  bool where = false;
  Extension extension = Extension::kSymmetry;
  bool with_cover = false;  // Gives each result its `cover`.
  bool ignore_directions = false;

  // These are for `subgraphs` alone.

  // In a collection: a pattern's bridges must lie on bridges, and each of its
  // other edges on one of its cycles of at most `max_ring_size` edges.
  bool whole_rings = false;
  uint32_t max_ring_size = 8;
  // Connected patterns, in the graph's own LabelIds, that a result contains.
  // They
  // are directed if the results are.
  std::vector<Pattern> containing;
};

}  // namespace lode

#endif  // LODE_CORE_PATTERN_OPTIONS_H_
