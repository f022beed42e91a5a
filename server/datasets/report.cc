#include "server/datasets/report.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace lode {
namespace {

constexpr size_t kCommonest = 10;
constexpr AttributeId kMaxRanges = 50;

void ListCommonest(const NameTable& names, const std::vector<uint32_t>& uses,
                   uint32_t uses_each,
                   google::protobuf::RepeatedPtrField<v1::NameCount>& list) {
  std::vector<uint32_t> counts(names.size());
  for (const uint32_t id : uses) ++counts[id];
  std::vector<uint32_t> ids;
  for (uint32_t id = 0; id < names.size(); ++id) {
    if (counts[id] > 0 && !names[id].empty()) ids.push_back(id);
  }
  const auto shown = std::span(ids).first(std::min(ids.size(), kCommonest));
  std::ranges::partial_sort(
      ids, ids.begin() + std::ssize(shown), {},
      [&](uint32_t id) { return std::pair(~counts[id], id); });
  for (const uint32_t id : shown) {
    v1::NameCount& entry = *list.Add();
    entry.mutable_name()->assign(names[id]);
    entry.set_count(counts[id] / uses_each);
  }
}

void DescribeAttribute(const Graph& graph, AttributeId a,
                       v1::AttributeRange& range) {
  range.mutable_name()->assign(graph.attribute_names()[a]);
  for (const double value : graph.attribute(a)) {
    if (std::isnan(value)) continue;
    if (range.count() == 0 || value < range.min()) range.set_min(value);
    if (range.count() == 0 || value > range.max()) range.set_max(value);
    range.set_count(range.count() + 1);
  }
}

}  // namespace

void Describe(const Graph& graph, v1::Dataset& dataset) {
  dataset.set_graph_count(graph.graph_count());
  dataset.set_vertex_count(graph.vertex_count());
  dataset.set_edge_count(graph.edge_count());
  dataset.set_item_count(graph.item_count());
  dataset.set_vertex_label_count(graph.vertex_label_names().size() - 1);
  dataset.set_edge_label_count(graph.edge_label_names().size() - 1);
  dataset.set_attribute_count(graph.attribute_names().size());
  dataset.set_size_bytes(graph.size_bytes());

  const Graph::Arrays& arrays = graph.arrays();
  ListCommonest(graph.item_names(), arrays.items.values, 1,
                *dataset.mutable_common_items());
  ListCommonest(graph.vertex_label_names(), arrays.vertex_labels, 1,
                *dataset.mutable_common_vertex_labels());
  ListCommonest(graph.edge_label_names(), arrays.edge_labels, 2,
                *dataset.mutable_common_edge_labels());
  for (AttributeId a = 0;
       a < std::min(graph.attribute_names().size(), kMaxRanges); ++a) {
    DescribeAttribute(graph, a, *dataset.add_attributes());
  }
}

}  // namespace lode
