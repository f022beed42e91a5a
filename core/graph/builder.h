#ifndef LODE_CORE_GRAPH_BUILDER_H_
#define LODE_CORE_GRAPH_BUILDER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/names.h"
#include "core/graph/pile.h"

namespace lode {

// Collects vertices and edges in any order, and makes a simple graph of them.
// The ids that it hands out are its own: Build() renumbers by name.
class GraphBuilder {
 public:
  GraphBuilder();

  // Names are of that graph from now on. It starts as 0, and each new number
  // must be the next.
  void SelectGraph(uint32_t number);
  // A name that another graph has gets a number after it.
  void NameGraph(std::string_view name);
  bool is_collection() const { return graph_names_.size() > 1; }
  // As they were given, so that some may be the same.
  const std::vector<std::string>& graph_names() const { return graph_names_; }

  // Of the selected graph. It replaces an earlier value; an empty one is none.
  void SetProperty(std::string_view name, std::string_view value);
  // From all graphs. Returns whether any had it.
  bool DropProperty(std::string_view name);

  // The vertex of that name, which is added if it is new.
  VertexId AddVertex(std::string_view name) {
    return vertices_.Intern(Key(name));
  }
  std::optional<VertexId> FindVertex(std::string_view name) {
    return vertices_.Find(Key(name));
  }
  // Their names are plain only in the first graph.
  const NameInterner& vertices() const { return vertices_; }

  void AddEdge(VertexId u, VertexId v, std::string_view label = {}) {
    edges_.Add(
        {u, v, label.empty() ? kNoLabel : edge_label_names_.Intern(label)});
  }
  void AddItem(VertexId v, std::string_view item) {
    AddKnownItem(v, item_names_.Intern(item));
  }
  // One of items(), by its number.
  void AddKnownItem(VertexId v, ItemId item) { items_.Add({v, item}); }
  const NameInterner& items() const { return item_names_; }
  void SetLabel(VertexId v, std::string_view label);
  void SetAttribute(VertexId v, std::string_view attribute, double value);

  bool has_items() const { return items_.size() > 0; }
  size_t attribute_count() const { return attribute_names_.size(); }

  // For a format that lists each edge more than once, which then needs no
  // warning.
  void ExpectRepeats() { expects_repeats_ = true; }
  // `mark` is that of the AtomLabels.
  void MarkMolecular(uint8_t mark = 1) { molecular_mark_ = mark; }

  // Makes the graph a directed one, in which each edge runs from its `u` to its
  // `v`. It may be called at any time.
  void KeepDirections() { is_directed_ = true; }
  bool is_directed() const { return is_directed_; }
  // The last `count` edges have no direction, and so run both ways.
  void MarkUndirected(size_t count);
  size_t edge_count() const { return edges_.size(); }

  // The number of edges added so far that end at `v`. Takes a pass over all.
  size_t CountEdgesAt(VertexId v) const;

  // Drops loops and merges repeated edges, of which the first keeps its label.
  // Adds a warning for each of these that it meets.
  Graph Build(std::vector<std::string>& warnings) &&;

 private:
  struct Edge {
    VertexId u;
    VertexId v;
    LabelId label;
  };
  struct Value {
    VertexId vertex;
    AttributeId attribute;
    double value;
  };
  struct PropertyValue {
    PropertyId property;
    uint32_t graph;
    uint32_t text;
  };
  struct Joints;
  using Ids = std::vector<uint32_t>;

  std::string_view Key(std::string_view name) {
    return graph_ == 0 ? name
                       : key_.replace(kPrefixBytes, std::string::npos, name);
  }

  bool IsUndirected(size_t edge) const;
  Ids BuildVertices(Graph::Arrays& arrays);
  std::vector<Joints> JoinEdges(size_t vertex_count) const;
  void BuildEdges(const Ids& vertex_ids, Graph::Arrays& arrays,
                  std::vector<std::string>& warnings);
  void BuildItems(const Ids& vertex_ids, Graph::Arrays& arrays);
  void BuildLabels(const Ids& vertex_ids, Graph::Arrays& arrays);
  void BuildAttributes(const Ids& vertex_ids, Graph::Arrays& arrays);
  void BuildProperties(Graph::Arrays& arrays);

  // After the first graph, a vertex's key opens with a byte that no text has,
  // and the graph's number. So keys sort by graph, then by name.
  static constexpr size_t kPrefixBytes = 5;

  bool expects_repeats_ = false;
  bool is_directed_ = false;
  uint8_t molecular_mark_ = 0;
  uint32_t graph_ = 0;
  std::string key_;
  std::vector<std::string> graph_names_ = {""};
  NameInterner vertices_;
  NameInterner item_names_;
  NameInterner vertex_label_names_;
  NameInterner edge_label_names_;
  NameInterner attribute_names_;
  Pile<Edge> edges_;
  // Runs of places in edges_, each with its end. Sorted.
  std::vector<std::pair<size_t, size_t>> undirected_;
  Pile<std::pair<VertexId, ItemId>> items_;
  std::vector<std::pair<VertexId, LabelId>> labels_;
  std::vector<Value> values_;
  NameInterner property_names_;
  NameInterner property_texts_;
  std::vector<PropertyValue> properties_;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_BUILDER_H_
