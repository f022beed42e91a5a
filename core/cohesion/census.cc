#include "core/cohesion/census.h"

#include <algorithm>
#include <functional>

#include "core/graph/components.h"

namespace lode::cohesion {

Census::Census(const Graph& graph, const ItemsetOptions& options)
    : unreachable_distance(options.unreachable_distance) {
  Rows<VertexId> components = ConnectedComponents(graph);
  if (unreachable_distance || components.size() <= 1) {
    vertices = std::move(components.values);
  } else {
    size_t largest = 0;
    for (size_t i = 1; i < components.size(); ++i) {
      if (components[i].size() > components[largest].size()) largest = i;
    }
    vertices.assign(components[largest].begin(), components[largest].end());
    components_left_out = components.size() - 1;
  }

  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    has_leaves |= graph.items(v).size() > 1;
  }
  share_base = graph.vertex_count();
  if (has_leaves) share_base += graph.arrays().items.values.size();
  min_frequency = options.min_frequency.Of(share_base);

  std::vector<uint32_t> counts(graph.item_count());
  for (const VertexId v : vertices) {
    for (const ItemId item : graph.items(v)) ++counts[item];
  }
  for (ItemId item = 0; item < counts.size(); ++item) {
    if (counts[item] > 0) items.push_back(item);
  }
  std::ranges::stable_sort(items, std::greater(),
                           [&](ItemId item) { return counts[item]; });
  for (const ItemId item : items) {
    frequencies.push_back(counts[item]);
    if (counts[item] >= min_frequency) ++frequent_count;
  }
}

}  // namespace lode::cohesion
