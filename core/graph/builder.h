#ifndef LODE_CORE_GRAPH_BUILDER_H_
#define LODE_CORE_GRAPH_BUILDER_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/names.h"

namespace lode {

// Collects vertices and edges in any order, and makes a simple graph of them.
// The ids that it hands out are its own: Build() renumbers by name.
class GraphBuilder {
 public:
  GraphBuilder();

  // The vertex of that name, which is added if it is new.
  VertexId AddVertex(std::string_view name) { return vertices_.Intern(name); }
  const NameInterner& vertices() const { return vertices_; }

  void AddEdge(VertexId u, VertexId v, std::string_view label = {});
  void AddItem(VertexId v, std::string_view item);
  void SetLabel(VertexId v, std::string_view label);
  void SetAttribute(VertexId v, std::string_view attribute, double value);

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
  using Ids = std::vector<uint32_t>;

  void BuildEdges(const Ids& vertex_ids, Graph::Arrays& arrays,
                  std::vector<std::string>& warnings);
  void BuildItems(const Ids& vertex_ids, Graph::Arrays& arrays);
  void BuildLabels(const Ids& vertex_ids, Graph::Arrays& arrays);
  void BuildAttributes(const Ids& vertex_ids, Graph::Arrays& arrays);

  NameInterner vertices_;
  NameInterner item_names_;
  NameInterner vertex_label_names_;
  NameInterner edge_label_names_;
  NameInterner attribute_names_;
  std::vector<Edge> edges_;
  std::vector<std::pair<VertexId, ItemId>> items_;
  std::vector<std::pair<VertexId, LabelId>> labels_;
  std::vector<Value> values_;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_BUILDER_H_
