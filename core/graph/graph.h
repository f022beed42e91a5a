#ifndef LODE_CORE_GRAPH_GRAPH_H_
#define LODE_CORE_GRAPH_GRAPH_H_

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/names.h"
#include "core/graph/rows.h"

namespace lode {

using VertexId = uint32_t;
using ItemId = uint32_t;
using LabelId = uint32_t;
using AttributeId = uint32_t;
using PropertyId = uint32_t;

// The empty label, which sorts first and is in every label table.
inline constexpr LabelId kNoLabel = 0;
// In place of a label, where a directed graph has no edge that way.
inline constexpr LabelId kNoEdge = ~LabelId{0};

// An undirected simple graph whose vertices carry a label, items and numeric
// attributes; or a collection of them, held as one graph of many parts, each of
// which may have properties. Immutable, and so thread-safe. GraphBuilder makes
// one.
//
// A directed graph is that too, just as if its directions had been ignored. It
// also tells which ways each pair of neighbours is joined, and by what labels.
class Graph {
 public:
  // The graph's whole state, as flat arrays.
  struct Arrays {
    // Calls `visit(name, array)` for each array. The names are stored with a
    // dataset, so they cannot change.
    template <typename Self, typename Visit>
    static void ForEach(Self& self, Visit visit) {
      visit("neighbor_starts", self.neighbors.starts);
      visit("neighbors", self.neighbors.values);
      visit("edge_labels", self.edge_labels);
      visit("vertex_labels", self.vertex_labels);
      visit("item_starts", self.items.starts);
      visit("items", self.items.values);
      visit("attributes", self.attributes);
      visit("vertex_name_starts", self.vertex_names.text.starts);
      visit("vertex_names", self.vertex_names.text.values);
      visit("item_name_starts", self.item_names.text.starts);
      visit("item_names", self.item_names.text.values);
      visit("vertex_label_name_starts", self.vertex_label_names.text.starts);
      visit("vertex_label_names", self.vertex_label_names.text.values);
      visit("edge_label_name_starts", self.edge_label_names.text.starts);
      visit("edge_label_names", self.edge_label_names.text.values);
      visit("attribute_name_starts", self.attribute_names.text.starts);
      visit("attribute_names", self.attribute_names.text.values);
      visit("molecular", self.molecular);
      visit("graph_starts", self.graph_starts);
      visit("graph_name_starts", self.graph_names.text.starts);
      visit("graph_names", self.graph_names.text.values);
      visit("property_name_starts", self.property_names.text.starts);
      visit("property_names", self.property_names.text.values);
      visit("property_text_starts", self.property_texts.text.starts);
      visit("property_texts", self.property_texts.text.values);
      visit("property_starts", self.property_graphs.starts);
      visit("property_graphs", self.property_graphs.values);
      visit("property_values", self.property_values);
      visit("directed", self.directed);
      visit("out_labels", self.out_labels);
      visit("undirected_attributes", self.undirected_attributes);
    }

    Rows<VertexId> neighbors;  // Sorted; each edge stands at both its ends.
    std::vector<LabelId> edge_labels;  // Beside neighbors.values, or empty.
    std::vector<LabelId> vertex_labels;
    Rows<ItemId> items;              // Sorted.
    std::vector<double> attributes;  // One column after another.
    NameTable vertex_names;          // Distinct and sorted within each graph.
    NameTable item_names;
    NameTable vertex_label_names;
    NameTable edge_label_names;
    NameTable attribute_names;
    std::vector<uint8_t>
        molecular;  // Not empty if labels are elements and bonds.
    std::vector<VertexId> graph_starts;  // And the number of vertices.
    NameTable graph_names;               // In the input's order.
    NameTable property_names;
    NameTable property_texts;        // The values of all properties.
    Rows<uint32_t> property_graphs;  // By property: those with a value. Sorted.
    std::vector<uint32_t> property_values;  // Beside property_graphs.values.
    std::vector<uint8_t> directed;    // Not empty if edges have directions.
    std::vector<LabelId> out_labels;  // If so, beside neighbors.values.
    std::vector<double> undirected_attributes;  // Empty if they are the same.
  };

  // Refuses arrays whose sizes or ids do not fit one another. Those of the
  // properties may all be empty, as the first stores lack them.
  static absl::StatusOr<Graph> FromArrays(Arrays arrays);

  VertexId vertex_count() const { return vertex_names().size(); }
  // The pairs of neighbours.
  uint64_t edge_count() const { return arrays_.neighbors.values.size() / 2; }
  ItemId item_count() const { return item_names().size(); }

  uint32_t graph_count() const { return graph_names().size(); }
  bool is_collection() const { return graph_count() > 1; }
  bool is_molecular() const { return !arrays_.molecular.empty(); }
  bool is_directed() const { return !arrays_.directed.empty(); }
  auto vertices_of(uint32_t graph) const {
    return std::views::iota(arrays_.graph_starts[graph],
                            arrays_.graph_starts[graph + 1]);
  }
  uint32_t graph_of(VertexId v) const {
    return std::ranges::upper_bound(arrays_.graph_starts, v) -
           arrays_.graph_starts.begin() - 1;
  }
  std::optional<VertexId> FindVertex(uint32_t graph,
                                     std::string_view name) const {
    return vertex_names().FindIn(name, arrays_.graph_starts[graph],
                                 arrays_.graph_starts[graph + 1]);
  }

  std::span<const VertexId> neighbors(VertexId v) const {
    return arrays_.neighbors[v];
  }
  std::span<const ItemId> items(VertexId v) const { return arrays_.items[v]; }
  LabelId label(VertexId v) const { return arrays_.vertex_labels[v]; }

  // The label of the edge from `v` to neighbors(v)[place].
  LabelId edge_label(VertexId v, size_t place) const {
    if (arrays_.edge_labels.empty()) return kNoLabel;
    return arrays_.edge_labels[arrays_.neighbors.starts[v] + place];
  }

  // These three are for a directed graph. The label of the edge that leaves `v`
  // for neighbors(v)[place], and of the one that comes from there; or kNoEdge.
  LabelId out_label(VertexId v, size_t place) const {
    return arrays_.out_labels[arrays_.neighbors.starts[v] + place];
  }
  LabelId in_label(VertexId v, size_t place) const {
    const VertexId u = neighbors(v)[place];
    return out_label(
        u, std::ranges::lower_bound(neighbors(u), v) - neighbors(u).begin());
  }
  // Two opposite edges count as two. Takes a pass over all.
  uint64_t CountDirectedEdges() const {
    return arrays_.out_labels.size() -
           std::ranges::count(arrays_.out_labels, kNoEdge);
  }

  // The attribute's value at each vertex; NaN where it is missing. One that was
  // derived from a directed graph has other values with `ignore_directions`.
  std::span<const double> attribute(AttributeId a,
                                    bool ignore_directions = false) const {
    const bool differs =
        ignore_directions && !arrays_.undirected_attributes.empty();
    return std::span(differs ? arrays_.undirected_attributes
                             : arrays_.attributes)
        .subspan(size_t{a} * vertex_count(), vertex_count());
  }

  const NameTable& vertex_names() const { return arrays_.vertex_names; }
  const NameTable& item_names() const { return arrays_.item_names; }
  const NameTable& vertex_label_names() const {
    return arrays_.vertex_label_names;
  }
  const NameTable& edge_label_names() const { return arrays_.edge_label_names; }
  const NameTable& attribute_names() const { return arrays_.attribute_names; }
  const NameTable& graph_names() const { return arrays_.graph_names; }
  const NameTable& property_names() const { return arrays_.property_names; }

  const Arrays& arrays() const { return arrays_; }
  size_t size_bytes() const;

  // With further attributes, whose names are new: each has a value for each
  // vertex. `undirected` has those that differ if directions are ignored.
  Graph WithAttributes(
      std::map<std::string, std::vector<double>> columns,
      std::map<std::string, std::vector<double>> undirected = {}) &&;

 private:
  friend class GraphBuilder;

  explicit Graph(Arrays arrays) : arrays_(std::move(arrays)) {}

  Arrays arrays_;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_GRAPH_H_
