#include "core/graph/graph.h"

#include <algorithm>
#include <iterator>

namespace lode {
namespace {

bool AllIn(const std::vector<uint32_t>& ids, const NameTable& names) {
  return names.text.IsWellFormed() &&
         std::ranges::all_of(
             ids, [count = names.size()](uint32_t id) { return id < count; });
}

bool PropertiesFit(const Graph::Arrays& a) {
  return a.property_names.text.IsWellFormed() &&
         a.property_graphs.IsWellFormed() &&
         a.property_graphs.size() == a.property_names.size() &&
         a.property_values.size() == a.property_graphs.values.size() &&
         AllIn(a.property_graphs.values, a.graph_names) &&
         AllIn(a.property_values, a.property_texts);
}

bool DirectionsFit(const Graph::Arrays& a) {
  const auto fits = [&](LabelId id) {
    return id == kNoEdge || id < a.edge_label_names.size();
  };
  return a.out_labels.size() ==
             (a.directed.empty() ? 0 : a.neighbors.values.size()) &&
         std::ranges::all_of(a.out_labels, fits) &&
         (a.undirected_attributes.empty() ||
          a.undirected_attributes.size() == a.attributes.size());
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
  const bool graphs_fit = a.graph_names.text.IsWellFormed() &&
                          a.graph_starts.size() == a.graph_names.size() + 1 &&
                          a.graph_starts.front() == 0 &&
                          a.graph_starts.back() == vertices &&
                          std::ranges::is_sorted(a.graph_starts);
  return graphs_fit && a.neighbors.size() == vertices &&
         a.items.size() == vertices && a.vertex_labels.size() == vertices &&
         a.attributes.size() == vertices * a.attribute_names.size() &&
         a.edge_label_names.size() > 0 &&
         (a.edge_labels.empty() ||
          a.edge_labels.size() == a.neighbors.values.size());
}

}  // namespace

absl::StatusOr<Graph> Graph::FromArrays(Arrays arrays) {
  if (arrays.property_names.text.starts.empty() &&
      arrays.property_texts.text.starts.empty() &&
      arrays.property_graphs.starts.empty()) {
    arrays.property_names.text.starts = {0};
    arrays.property_texts.text.starts = {0};
    arrays.property_graphs.starts = {0};
  }
  if (!IsConsistent(arrays) || !PropertiesFit(arrays) ||
      !DirectionsFit(arrays)) {
    return absl::DataLossError("the graph's arrays do not fit one another");
  }
  return Graph(std::move(arrays));
}

Graph Graph::WithAttributes(
    std::map<std::string, std::vector<double>> columns,
    std::map<std::string, std::vector<double>> undirected) && {
  const auto keep = [&](AttributeId a, bool ignore_directions, auto& all) {
    const std::span<const double> values = attribute(a, ignore_directions);
    Afford(values.size_bytes());
    all[std::string(attribute_names()[a])].assign(values.begin(), values.end());
  };
  for (AttributeId a = 0; a < attribute_names().size(); ++a) {
    keep(a, false, columns);
    if (!arrays_.undirected_attributes.empty()) keep(a, true, undirected);
  }
  arrays_.attribute_names = {};
  arrays_.attributes = std::vector<double>();
  arrays_.undirected_attributes = std::vector<double>();
  const size_t cells = columns.size() * vertex_count();
  MakeRoom(arrays_.attributes, cells);
  MakeRoom(arrays_.undirected_attributes, undirected.empty() ? 0 : cells);
  for (const auto& [name, values] : columns) {
    arrays_.attribute_names.Add(name);
    std::ranges::copy(values, std::back_inserter(arrays_.attributes));
    if (undirected.empty()) continue;
    std::ranges::copy(undirected.contains(name) ? undirected[name] : values,
                      std::back_inserter(arrays_.undirected_attributes));
  }
  return std::move(*this);
}

size_t Graph::size_bytes() const {
  size_t bytes = 0;
  Arrays::ForEach(arrays_, [&](const char*, const auto& array) {
    bytes += std::span(array).size_bytes();
  });
  return bytes;
}

}  // namespace lode
