// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_EDGE_KINDS_H_
#define LODE_CORE_PATTERN_EDGE_KINDS_H_

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"
#include "core/search/context.h"

namespace lode::subgraph {

enum class EdgeKind : uint8_t {
  kRing,      // On a cycle that is short enough.
  kBridge,    // On no cycle.
  kLongRing,  // On longer cycles alone, and so in no pattern of whole rings.
};

// Beside the graph's `neighbors.values`. Means nothing if the search stops.
std::vector<EdgeKind> ClassifyEdges(const Graph& graph, uint32_t max_ring_size,
                                    const SearchContext& context);

// By vertex: 1 if it lies on no cycle. Two opposite edges make a cycle.
std::vector<uint8_t> FindChainVertices(const Graph& graph,
                                       const SearchContext& context);

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_EDGE_KINDS_H_
