// Gephi's format, versions 1.1 to 1.3.

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/xml_mend.h"
#include "core/io/bytes/xml_reader.h"
#include "core/io/format.h"
#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/property_list.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

// Version 1.3 writes [a, 'b, c']. Before it, one of "|,;" stood between them.
std::vector<std::string> GexfListParts(std::string_view list) {
  std::vector<std::string> parts;
  list = Trimmed(list);
  Afford(list.size());
  if (!list.starts_with('[') || !list.ends_with(']')) {
    const char* const separator = list.find('|') != std::string::npos   ? "|"
                                  : list.find(';') != std::string::npos ? ";"
                                                                        : ",";
    for (const std::string_view part : SplitItems(list, separator))
      Append(parts, std::string(part));
    return parts;
  }
  parts.emplace_back();
  char quote = 0;
  for (size_t i = 1; i + 1 < list.size(); ++i) {
    const char next = list[i];
    if (quote != 0 && next == quote) {
      quote = 0;
    } else if (quote != 0) {
      parts.back() += next == '\\' ? list[++i] : next;
    } else if (next == ',') {
      Append(parts, "");
    } else if (parts.back().empty() && (next == '"' || next == '\'')) {
      quote = next;
    } else if (!parts.back().empty() || next != ' ') {
      parts.back() += next;
    }
  }
  return parts;
}

class GexfReader {
 public:
  GexfReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), xml_(text), graph_(text, options, graph) {
    graph_.NameBy("label");
  }

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(xml_.Finish(ReadGraphs()));
    if (has_times_) {
      text_.Warn(
          "it changes over time, which is ignored: every node and edge stays, "
          "and the last of an attribute's values");
    }
    return graph_.Finish();
  }

 private:
  absl::Status ReadGraphs() {
    if (const std::string root = xml_.Root(); root != "gexf")
      return text_.Error("this is XML of {}, and not GEXF", Quoted(root));
    for (const std::string& name : xml_.Children()) {
      if (name != "graph") continue;
      const std::string title(xml_.Attribute("name"));
      has_times_ |= xml_.Attribute("mode") == "dynamic";
      edge_type_ = xml_.Attribute("defaultedgetype");
      for (const std::string& part : xml_.Children())
        LODE_RETURN_IF_ERROR(ReadPart(part));
      LODE_RETURN_IF_ERROR(graph_.EndGraph(title));
    }
    return absl::OkStatus();
  }

  // A node may have nodes and edges within it, which are part of the graph.
  absl::Status ReadPart(std::string_view part) {
    if (part != "attributes" && part != "nodes" && part != "edges")
      return absl::OkStatus();
    const bool is_of_edges = xml_.Attribute("class") == "edge";
    for (const std::string& name : xml_.Children()) {
      if (name == "attribute") LODE_RETURN_IF_ERROR(ReadKey(is_of_edges));
      if (name == "node") LODE_RETURN_IF_ERROR(ReadNode());
      if (name == "edge") LODE_RETURN_IF_ERROR(ReadEdge());
    }
    return absl::OkStatus();
  }

  absl::Status ReadKey(bool is_of_edges) {
    constexpr std::array<std::string_view, 9> kNumberTypes = {
        "byte",  "short",  "int",        "integer",   "long",
        "float", "double", "biginteger", "bigdecimal"};
    const std::string id(xml_.Attribute("id"));
    const std::string type = Lower(xml_.Attribute("type"));
    DeclaredKeys::Key key = {std::string(xml_.Attribute("title", id)),
                             std::ranges::count(kNumberTypes, type) > 0,
                             type.starts_with("list")};
    for (const std::string& name : xml_.Children()) {
      if (name != "default") continue;
      key.defaults = {xml_.TextWithin()};
      if (key.is_list) key.defaults = GexfListParts(key.defaults[0]);
    }
    has_weight_key_ |= is_of_edges && IsWeightKey(ColumnKey(key.name));
    return (is_of_edges ? edge_keys_ : node_keys_)
        .Declare(text_, id, std::move(key));
  }

  absl::Status ReadNode() {
    const size_t place = xml_.place();
    LODE_ASSIGN_OR_RETURN(const VertexId v,
                          graph_.Declare(place, xml_.Attribute("id")));
    PropertyList values;
    AddAttribute("label", values);
    LODE_RETURN_IF_ERROR(ReadValues(node_keys_, values));
    return graph_.Describe(place, v, values.all());
  }

  absl::Status ReadEdge() {
    const size_t place = xml_.place();
    const VertexId u = graph_.Mention(place, xml_.Attribute("source"));
    const VertexId v = graph_.Mention(place, xml_.Attribute("target"));
    const bool is_directed = xml_.Attribute("type", edge_type_) == "directed";
    PropertyList values;
    // Gephi leaves a weight of 1 out.
    if (!AddAttribute("weight", values) && !has_weight_key_)
      values.Add("weight", "1", true);
    AddAttribute("label", values);
    AddAttribute("kind", values);
    LODE_RETURN_IF_ERROR(ReadValues(edge_keys_, values));
    return graph_.AddEdge(place, u, v, is_directed, values.all());
  }

  // Whether the element has it.
  bool AddAttribute(std::string_view name, PropertyList& values) const {
    const std::string_view value = xml_.Attribute(name);
    if (!value.empty())
      values.Add(name, values.Keep(std::string(value)), false);
    return !value.empty();
  }

  absl::Status ReadValues(const DeclaredKeys& keys, PropertyList& values) {
    for (const std::string& part : xml_.Children()) {
      LODE_RETURN_IF_ERROR(ReadPart(part));
      if (part != "attvalues") continue;
      for ([[maybe_unused]] const std::string& name : xml_.Children())
        ReadValue(keys, values);
    }
    keys.AddDefaults(values);
    return absl::OkStatus();
  }

  void ReadValue(const DeclaredKeys& keys, PropertyList& values) {
    const DeclaredKeys::Key* const key =
        keys.Find(xml_.Attribute("for", xml_.Attribute("id")));
    const std::string_view value = xml_.Attribute("value");
    if (key == nullptr) {
      graph_.SkipStray(xml_.place());
    } else if (!key->is_list) {
      values.Add(key->name, values.Keep(std::string(value)), key->is_number);
    } else {
      for (std::string& part : GexfListParts(value))
        values.Add(key->name, values.Keep(std::move(part)), false);
    }
  }

  Text& text_;
  XmlReader xml_;
  GraphDraft graph_;
  DeclaredKeys node_keys_;
  DeclaredKeys edge_keys_;
  std::string edge_type_;
  bool has_weight_key_ = false;
  bool has_times_ = false;
};

absl::Status ReadGexf(Text& text, const ImportOptions& options,
                      GraphBuilder& graph) {
  MendXml(text.content);
  return GexfReader(text, options, graph).Read();
}

}  // namespace

extern const Format kGexfFormat = {
    .name = "gexf",
    .what = "GEXF",
    .opening = R"((?s)\s*<(.*<)?(\w+:)?gexf[\s>])",
    .extensions = "gexf",
    .options = kKeyOptions,
    .read = ReadGexf};

}  // namespace lode
