#include <algorithm>
#include <optional>
#include <string>

#include "base/words.h"
#include "core/io/bytes/xml_mend.h"
#include "core/io/bytes/xml_reader.h"
#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/property_list.h"
#include "core/io/graphs/readers.h"

namespace lode {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), xml_(text), graph_(text, options, graph) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(ReadKeys());
    LODE_RETURN_IF_ERROR(xml_.Finish(ReadGraphs()));
    return graph_.Finish();
  }

 private:
  // In a pass of their own, as some writers put them after the graph.
  absl::Status ReadKeys() {
    const std::string_view all = text_.content;
    size_t end = 0;
    for (size_t at = 0; (at = all.find("key", at + 1)) != std::string::npos;) {
      if (all[at - 1] == '<' || all[at - 1] == ':') end = at;
    }
    XmlReader xml(text_);
    const std::string root = xml.Root();
    if (root != "graphml") {
      return xml.Finish(
          text_.Error("this is XML of {}, and not GraphML", Quoted(root)));
    }
    for (const std::string& name : xml.Children()) {
      if (xml.place() > end) break;
      if (name == "key") LODE_RETURN_IF_ERROR(ReadKey(xml));
    }
    return absl::OkStatus();
  }

  // Cytoscape gives the keys of nodes, edges and the graph the same ids.
  absl::Status ReadKey(XmlReader& xml) {
    const std::string id(xml.Attribute("id"));
    const std::string domain(xml.Attribute("for", "all"));
    const std::string_view type = xml.Attribute("attr.type");
    DeclaredKeys::Key key = {std::string(xml.Attribute("attr.name", id)),
                             type == "int" || type == "integer" ||
                                 type == "long" || type == "float" ||
                                 type == "double"};
    for (const std::string& name : xml.Children()) {
      if (name == "default") key.defaults = {xml.TextWithin()};
    }
    if (domain == "all" || domain == "node")
      LODE_RETURN_IF_ERROR(node_keys_.Declare(text_, id, key));
    if (domain == "all" || domain == "edge")
      LODE_RETURN_IF_ERROR(edge_keys_.Declare(text_, id, key));
    return absl::OkStatus();
  }

  absl::Status ReadGraphs() {
    xml_.Root();
    for (const std::string& name : xml_.Children()) {
      if (name != "graph") continue;
      const std::string id(xml_.Attribute("id"));
      LODE_RETURN_IF_ERROR(ReadGraph());
      LODE_RETURN_IF_ERROR(graph_.EndGraph(id));
    }
    return absl::OkStatus();
  }

  absl::Status ReadGraph() {
    const bool by_default = xml_.Attribute("edgedefault") == "directed";
    for (const std::string& name : xml_.Children()) {
      const size_t place = xml_.place();
      PropertyList values;
      if (name == "node") {
        LODE_ASSIGN_OR_RETURN(const VertexId v,
                              graph_.Declare(place, xml_.Attribute("id")));
        LODE_RETURN_IF_ERROR(ReadValues(node_keys_, values));
        LODE_RETURN_IF_ERROR(graph_.Describe(place, v, values.all()));
      } else if (name == "edge") {
        const VertexId u = graph_.Mention(place, xml_.Attribute("source"));
        const VertexId v = graph_.Mention(place, xml_.Attribute("target"));
        const bool is_directed = xml_.Flag("directed", by_default);
        LODE_RETURN_IF_ERROR(ReadValues(edge_keys_, values));
        LODE_RETURN_IF_ERROR(
            graph_.AddEdge(place, u, v, is_directed, values.all()));
      } else if (name == "hyperedge") {
        return text_.ErrorAt(text_.LineAt(place), "Lode has no hyperedges");
      }
    }
    return absl::OkStatus();
  }

  // A graph within a node is part of the outer one.
  absl::Status ReadValues(const DeclaredKeys& keys, PropertyList& values) {
    for (const std::string& name : xml_.Children()) {
      if (name == "graph") LODE_RETURN_IF_ERROR(ReadGraph());
      if (name != "data") continue;
      if (const DeclaredKeys::Key* key = keys.Find(xml_.Attribute("key"))) {
        values.Add(key->name, values.Keep(xml_.TextWithin()), key->is_number);
      } else {
        graph_.SkipStray(xml_.place());
      }
    }
    keys.AddDefaults(values);
    return absl::OkStatus();
  }

  Text& text_;
  XmlReader xml_;
  GraphDraft graph_;
  DeclaredKeys node_keys_;
  DeclaredKeys edge_keys_;
};

}  // namespace

absl::Status ReadGraphml(Text& text, const ImportOptions& options,
                         GraphBuilder& graph) {
  MendXml(text.content);
  return GraphmlReader(text, options, graph).Read();
}

extern const Format kGraphmlFormat = {
    .name = "graphml",
    .what = "GraphML",
    .opening = R"((?s)\s*<(.*<)?(\w+:)?graphml[\s>])",
    .extensions = "graphml",
    .options = kKeyOptions,
    .read = ReadGraphml};

}  // namespace lode
