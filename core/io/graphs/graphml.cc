#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/bytes/xml.h"
#include "core/io/graphs/property_graph.h"
#include "core/io/graphs/readers.h"

namespace lode {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), graph_(text, options, graph) {}

  absl::Status Read() {
    pugi::xml_document document;
    LODE_RETURN_IF_ERROR(ParseXml(text_, document));
    const pugi::xml_node root = document.document_element();
    if (LocalName(root) != "graphml") {
      return text_.Error("this is XML of {}, and not GraphML",
                         Quoted(LocalName(root)));
    }
    for (const pugi::xml_node& child : root) {
      if (LocalName(child) == "key") LODE_RETURN_IF_ERROR(AddKey(child));
    }
    for (const pugi::xml_node& child : root) {
      if (LocalName(child) != "graph") continue;
      LODE_RETURN_IF_ERROR(graph_.BeginGraph(child.attribute("id").value()));
      LODE_RETURN_IF_ERROR(AddNodes(child));
      for (const auto& [edge, by_default] : std::exchange(edges_, {})) {
        LODE_RETURN_IF_ERROR(graph_.AddEdge(
            edge.offset_debug(), edge.attribute("source").value(),
            edge.attribute("target").value(),
            edge.attribute("directed").as_bool(by_default),
            PropertiesOf(edge)));
      }
    }
    if (strays_ > 0) {
      text_.Warn(
          "{} skipped for a key that is not declared for it, first on line {}",
          Counted(strays_, "value"), text_.LineAt(first_stray_));
    }
    return graph_.Finish();
  }

 private:
  struct Key {
    bool IsFor(std::string_view element) const {
      return domain == "all" || domain == element;
    }

    std::string_view name;
    std::string_view domain;
    bool is_number;
    std::string fallback;
  };

  absl::Status AddKey(const pugi::xml_node& node) {
    const std::string_view id = node.attribute("id").value();
    const std::string_view type = node.attribute("attr.type").value();
    const Key& key = keys_[id] = {
        node.attribute("attr.name").as_string(node.attribute("id").value()),
        node.attribute("for").as_string("all"),
        type == "int" || type == "integer" || type == "long" ||
            type == "float" || type == "double",
        TextWithin(Child(node, "default"))};
    if (!key.fallback.empty()) defaults_.push_back(&key);
    // Each is copied to each node, so that many would cost beyond the file's
    // size.
    if (defaults_.size() <= kMaxKeyDefaults &&
        key.fallback.size() <= kMaxNameBytes) {
      return absl::OkStatus();
    }
    return text_.Error("the keys' defaults pass the limit of {}, of {} each",
                       kMaxKeyDefaults, Counted(kMaxNameBytes, "byte"));
  }

  // Valid until the next call.
  PropertyGraph::Properties PropertiesOf(const pugi::xml_node& element) {
    PropertyGraph::Properties properties;
    values_.clear();
    for (const pugi::xml_node& data : element) {
      if (LocalName(data) != "data") continue;
      const auto key = keys_.find(data.attribute("key").value());
      if (key == keys_.end() || !key->second.IsFor(LocalName(element))) {
        if (strays_++ == 0) first_stray_ = data.offset_debug();
        continue;
      }
      properties.push_back({key->second.name,
                            values_.emplace_back(TextWithin(data)),
                            key->second.is_number});
    }
    const size_t given = properties.size();
    for (const Key* key : defaults_) {
      if (key->IsFor(LocalName(element)) &&
          std::ranges::count(std::span(properties).first(given), key->name,
                             &Property::key) == 0) {
        properties.push_back({key->name, key->fallback, key->is_number});
      }
    }
    return properties;
  }

  // A graph within a node is part of the outer one.
  absl::Status AddNodes(const pugi::xml_node& graph) {
    const bool is_directed =
        std::string_view(graph.attribute("edgedefault").value()) == "directed";
    for (const pugi::xml_node& child : graph) {
      const std::string_view kind = LocalName(child);
      if (kind == "hyperedge") {
        return text_.ErrorAt(text_.LineAt(child.offset_debug()),
                             "Lode has no hyperedges");
      }
      if (kind == "edge") edges_.emplace_back(child, is_directed);
      if (kind == "node") {
        const std::string_view id = child.attribute("id").value();
        LODE_RETURN_IF_ERROR(graph_.AddVertex(child.offset_debug(), id, id,
                                              PropertiesOf(child)));
      }
      if (const pugi::xml_node inner = Child(child, "graph"))
        LODE_RETURN_IF_ERROR(AddNodes(inner));
    }
    return absl::OkStatus();
  }

  Text& text_;
  PropertyGraph graph_;
  std::map<std::string_view, Key> keys_;
  std::vector<const Key*> defaults_;
  std::vector<std::pair<pugi::xml_node, bool>> edges_;
  std::deque<std::string> values_;
  uint64_t strays_ = 0;
  size_t first_stray_ = 0;
};

}  // namespace

absl::Status ReadGraphml(Text& text, const ImportOptions& options,
                         GraphBuilder& graph) {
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
