#ifndef LODE_CORE_PATTERN_OPTIONS_H_
#define LODE_CORE_PATTERN_OPTIONS_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/pattern/pattern.h"
#include "core/search/threshold.h"

namespace lode {

// Which forward edges a pattern grows by.
enum class Extension { kSymmetry, kRightmost, kHalfPath };

// What any search for patterns takes.
struct PatternOptions {
  static constexpr uint32_t kNoLimit = std::numeric_limits<uint32_t>::max();

  // Whether the limits leave `pattern` room for one more edge of that kind.
  bool HasRoom(const Pattern& pattern, bool new_vertex) const {
    return pattern.edges.size() < max_edges &&
           (!new_vertex || pattern.size() < max_vertices);
  }

  std::optional<Threshold> min_support;  // Needed, except for a top.
  uint32_t min_edges = 1;
  uint32_t max_edges = kNoLimit;
  uint32_t max_vertices = kNoLimit;
  bool ignore_labels = false;
  bool where = false;
  Extension extension = Extension::kSymmetry;
  bool with_cover = false;  // Gives each result its `cover`.

  // These are for `subgraphs` alone.

  // In a collection: a pattern's bridges must lie on bridges, and each of its
  // other edges on one of its cycles of at most `max_ring_size` edges.
  bool whole_rings = false;
  uint32_t max_ring_size = 8;
  // Connected patterns, in the graph's own LabelIds, that a result contains.
  std::vector<Pattern> containing;
};

}  // namespace lode

#endif  // LODE_CORE_PATTERN_OPTIONS_H_
