#include "core/graph/components.h"

#include <cstdint>
#include <vector>

namespace lode {

Rows<VertexId> ConnectedComponents(const Graph& graph) {
  Rows<VertexId> components;
  std::vector<VertexId>& queue = components.values;
  MakeRoom(queue, graph.vertex_count());
  std::vector<bool> seen(graph.vertex_count());
  const auto reach = [&](VertexId v) {
    if (!seen[v]) queue.push_back(v);
    seen[v] = true;
  };
  size_t next = 0;
  for (VertexId start = 0; start < graph.vertex_count(); ++start) {
    if (seen[start]) continue;
    for (reach(start); next < queue.size(); ++next) {
      for (const VertexId v : graph.neighbors(queue[next])) reach(v);
    }
    components.EndRow();
  }
  return components;
}

}  // namespace lode
