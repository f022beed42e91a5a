#include "core/cohesion/census.h"

#include <algorithm>
#include <functional>

#include "base/afford.h"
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
    MakeRoom(vertices, components[largest].size());
    vertices.assign(components[largest].begin(), components[largest].end());
    components_left_out = components.size() - 1;
  }

  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    has_leaves |= graph.items(v).size() > 1;
  }
  share_base = graph.vertex_count();
  if (has_leaves) share_base += graph.arrays().items.values.size();
  min_frequency = options.min_frequency.Of(share_base);

  auto counts = Filled<uint32_t>(graph.item_count());
  for (const VertexId v : vertices) {
    for (const ItemId item : graph.items(v)) ++counts[item];
  }
  for (ItemId item = 0; item < counts.size(); ++item) {
    if (counts[item] > 0) Append(items, item);
  }
  std::ranges::stable_sort(items, std::greater(),
                           [&](ItemId item) { return counts[item]; });
  for (const ItemId item : items) {
    Append(frequencies, counts[item]);
    if (counts[item] >= min_frequency) ++frequent_count;
  }
}

void Census::Narrow(const FocusIds& focus) {
  const size_t were_frequent = frequent_count;
  size_t kept = 0;
  for (Rank rank = 0; rank < items.size(); ++rank) {
    if (std::ranges::binary_search(focus.ignored_items, items[rank])) {
      frequent_count -= rank < were_frequent ? 1 : 0;
      continue;
    }
    items[kept] = items[rank];
    frequencies[kept++] = frequencies[rank];
  }
  items.resize(kept);
  frequencies.resize(kept);
  has_gaps = frequent_count < were_frequent;

  for (const ItemId item : focus.with_items) {
    const size_t rank = std::ranges::find(items, item) - items.begin();
    if (rank < frequent_count) {
      required.push_back(static_cast<Rank>(rank));
    } else {
      lacking = item;
    }
  }
}

}  // namespace lode::cohesion
