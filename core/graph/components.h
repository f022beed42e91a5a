#ifndef LODE_CORE_GRAPH_COMPONENTS_H_
#define LODE_CORE_GRAPH_COMPONENTS_H_

#include "core/graph/graph.h"
#include "core/graph/rows.h"

namespace lode {

// The connected components, by their lowest vertices. Each is in breadth-first
// order, so that neighbours mostly stand near each other.
Rows<VertexId> ConnectedComponents(const Graph& graph);

}  // namespace lode

#endif  // LODE_CORE_GRAPH_COMPONENTS_H_
