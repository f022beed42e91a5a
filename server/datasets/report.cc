#include "server/datasets/report.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <vector>

#include "core/graph/atoms.h"
#include "core/graph/property.h"

namespace lode {
namespace {

constexpr size_t kCommonest = 10;
constexpr int kHistogramBins = 20;
constexpr AttributeId kMaxRanges = 50;
constexpr PropertyId kMaxProperties = 100;
constexpr size_t kMaxShownValueBytes = 100;

void ListCommonest(const NameTable& names, const std::vector<uint32_t>& uses,
                   uint32_t uses_each,
                   google::protobuf::RepeatedPtrField<v1::NameCount>& list) {
  auto counts = Filled<uint64_t>(names.size());
  for (const uint32_t id : uses) {
    if (id != kNoEdge) ++counts[id];
  }
  std::vector<uint32_t> ids;
  for (uint32_t id = 0; id < names.size(); ++id) {
    if (counts[id] > 0 && !names[id].empty()) Append(ids, id);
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
  auto& bins = *range.mutable_histogram();
  while (bins.size() < kHistogramBins) bins.Add(0);
  // In halves, so that no difference overflows.
  const double width = range.max() / 2 - range.min() / 2;
  for (const double value : graph.attribute(a)) {
    if (std::isnan(value)) continue;
    const double share = width > 0 ? (value / 2 - range.min() / 2) / width : 0;
    ++bins[std::min(static_cast<int>(share * kHistogramBins),
                    kHistogramBins - 1)];
  }
}

void DescribeProperty(const Property& property, v1::PropertySummary& summary) {
  summary.mutable_name()->assign(property.name());
  summary.set_count(property.graphs().size());
  const std::vector<Property::ValueCount> tally = property.Tally();
  summary.set_value_count(tally.size());
  for (const auto& [text, count] :
       std::span(tally).first(std::min(tally.size(), kCommonest))) {
    if (text.size() > kMaxShownValueBytes) continue;
    v1::NameCount& entry = *summary.add_common_values();
    entry.mutable_name()->assign(text);
    entry.set_count(count);
  }
  if (const auto numbers = property.Numbers(); numbers && !numbers->empty()) {
    summary.set_min(std::ranges::min(*numbers));
    summary.set_max(std::ranges::max(*numbers));
  }
}

void DescribeVertices(const Graph& graph, v1::Dataset& dataset) {
  std::array<uint32_t, 34> counts = {};
  size_t most_items = 0;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    const size_t degree = graph.neighbors(v).size();
    ++counts[degree == 0 ? 0 : 1 + std::bit_width(degree - 1)];
    most_items = std::max(most_items, graph.items(v).size());
  }
  dataset.set_max_vertex_items(most_items);
  for (size_t bin = 0; bin < counts.size(); ++bin) {
    if (counts[bin] == 0) continue;
    v1::DegreeCount& entry = *dataset.add_degrees();
    entry.set_max((uint64_t{1} << bin) / 2);
    entry.set_min(bin == 0 ? 0 : entry.max() / 2 + 1);
    entry.set_count(counts[bin]);
  }
}

}  // namespace

void Describe(const Graph& graph, v1::Dataset& dataset) {
  dataset.set_graph_count(graph.graph_count());
  if (graph.is_molecular()) dataset.add_atom_labels(v1::ATOM_LABEL_ELEMENT);
  if (AtomLabels::Of(graph).charge)
    dataset.add_atom_labels(v1::ATOM_LABEL_CHARGE);
  if (AtomLabels::Of(graph).aromatic)
    dataset.add_atom_labels(v1::ATOM_LABEL_AROMATIC);
  dataset.set_vertex_count(graph.vertex_count());
  const bool is_directed = graph.is_directed();
  dataset.set_directed(is_directed);
  dataset.set_edge_count(is_directed ? graph.CountDirectedEdges()
                                     : graph.edge_count());
  dataset.set_item_count(graph.item_count());
  dataset.set_vertex_label_count(graph.vertex_label_names().size() - 1);
  dataset.set_edge_label_count(graph.edge_label_names().size() - 1);
  dataset.set_attribute_count(graph.attribute_names().size());
  dataset.set_size_bytes(graph.size_bytes());
  DescribeVertices(graph, dataset);

  const Graph::Arrays& arrays = graph.arrays();
  ListCommonest(graph.item_names(), arrays.items.values, 1,
                *dataset.mutable_common_items());
  ListCommonest(graph.vertex_label_names(), arrays.vertex_labels, 1,
                *dataset.mutable_common_vertex_labels());
  ListCommonest(graph.edge_label_names(),
                is_directed ? arrays.out_labels : arrays.edge_labels,
                is_directed ? 1 : 2, *dataset.mutable_common_edge_labels());
  for (AttributeId a = 0;
       a < std::min(graph.attribute_names().size(), kMaxRanges); ++a) {
    DescribeAttribute(graph, a, *dataset.add_attributes());
  }
  dataset.set_property_count(graph.property_names().size());
  for (PropertyId p = 0;
       p < std::min(graph.property_names().size(), kMaxProperties); ++p) {
    DescribeProperty(Property(graph, p), *dataset.add_properties());
  }
}

}  // namespace lode
