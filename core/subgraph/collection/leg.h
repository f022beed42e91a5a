// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_LEG_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_LEG_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include <absl/functional/function_ref.h>

#include "core/pattern/pattern.h"

namespace lode::subgraph {

// One way for a pattern to grow.
struct Candidate {
  Growth growth;
  uint32_t type;     // Of the edge, seen from its `from` end.
  bool is_tried;     // As a child. If not, it is only there to be inherited.
  uint32_t support;  // Among the listed graphs.
  uint32_t last_graph;
};

// An edge of the data by which one occurrence can grow as a candidate says.
struct Leg {
  static constexpr uint32_t kBackward = ~uint32_t{0};

  uint32_t candidate;
  uint32_t target;      // Or kBackward.
  uint32_t occurrence;  // In a LegList.
};

// Listing more of one graph's occurrences than its share, beyond a few for each
// of its vertices, costs more than searching it for each child.
inline constexpr size_t kMaxShare = 2048;

inline size_t ListingShare(uint64_t graphs) {
  constexpr size_t kMaxTotal = size_t{8} << 20;
  return std::min(kMaxShare, kMaxTotal / (graphs + 1));
}

inline size_t MostListed(size_t share, size_t vertices) {
  return share + 8 * vertices;
}

// A *map* gives each vertex of a pattern its image in the data. A list goes on
// while its visitor returns true, and says whether it got to the end.
using MapVisitor = absl::FunctionRef<bool(std::span<const uint32_t> map)>;
using Maps = absl::FunctionRef<bool(MapVisitor)>;
using GraphVisitor = absl::FunctionRef<bool(uint32_t graph, Maps)>;
using OccurrenceVisitor = absl::FunctionRef<bool(
    uint32_t graph, std::span<const uint32_t> map, std::span<const Leg>)>;

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_LEG_H_
