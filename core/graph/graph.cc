#include "core/graph/graph.h"

#include <algorithm>

namespace lode {
namespace {

bool AllIn(const std::vector<uint32_t>& ids, const NameTable& names) {
  return names.text.IsWellFormed() &&
         std::ranges::all_of(
             ids, [count = names.size()](uint32_t id) { return id < count; });
}

bool IsConsistent(const Graph::Arrays& a) {
  const bool ids_fit = a.neighbors.IsWellFormed() && a.items.IsWellFormed() &&
                       a.attribute_names.text.IsWellFormed() &&
                       AllIn(a.neighbors.values, a.vertex_names) &&
                       AllIn(a.items.values, a.item_names) &&
                       AllIn(a.vertex_labels, a.vertex_label_names) &&
                       AllIn(a.edge_labels, a.edge_label_names);
  if (!ids_fit) return false;
  const size_t vertices = a.vertex_names.size();
  return a.neighbors.size() == vertices && a.items.size() == vertices &&
         a.vertex_labels.size() == vertices &&
         a.attributes.size() == vertices * a.attribute_names.size() &&
         a.edge_label_names.size() > 0 &&
         (a.edge_labels.empty() ||
          a.edge_labels.size() == a.neighbors.values.size());
}

}  // namespace

absl::StatusOr<Graph> Graph::FromArrays(Arrays arrays) {
  if (!IsConsistent(arrays)) {
    return absl::DataLossError("the graph's arrays do not fit one another");
  }
  return Graph(std::move(arrays));
}

size_t Graph::size_bytes() const {
  size_t bytes = 0;
  Arrays::ForEach(arrays_, [&](const char*, const auto& array) {
    bytes += std::span(array).size_bytes();
  });
  return bytes;
}

}  // namespace lode
