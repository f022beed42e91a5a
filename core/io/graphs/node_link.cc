// NetworkX's node-link data, which D3 reads too: a list of nodes, and one of
// edges or links.

#include <string>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/graphs/json_graphs.h"
#include "core/io/graphs/word_lines.h"

namespace lode {
namespace {

class NodeLinkReader {
 public:
  NodeLinkReader(const Text& text, GraphDraft& graph)
      : text_(text), graph_(graph) {}

  absl::Status Read(const JsonRecords& json) {
    // The nodes say how the edges refer to them, so any edges before them take
    // a second pass.
    bool are_edges_early = false;
    const auto first_pass = [&](std::string_view path,
                                const JsonValue& record) {
      if (path == "/nodes") return AddNode(record);
      if (!IsOfEdges(path)) return absl::OkStatus();
      are_edges_early |= vertices_.empty();
      return are_edges_early ? absl::OkStatus() : AddEdge(record);
    };
    const auto second_pass = [&](std::string_view path, const JsonValue& edge) {
      return IsOfEdges(path) ? AddEdge(edge) : absl::OkStatus();
    };
    LODE_ASSIGN_OR_RETURN(const JsonValue rest, json.Read(first_pass));
    LODE_RETURN_IF_ERROR(CheckRest(rest));
    if (are_edges_early) LODE_RETURN_IF_ERROR(json.Read(second_pass).status());
    // D3's files say neither, and are then as the user says.
    const std::string_view directed = rest["directed"].text;
    return graph_.EndGraph(rest["graph"]["name"].text,
                           directed == "true" || (directed != "false" &&
                                                  graph_.keeps_directions()));
  }

 private:
  static bool IsOfEdges(std::string_view path) {
    return path == "/links" || path == "/edges";
  }

  // Of its lists, nothing must be left that is no record.
  absl::Status CheckRest(const JsonValue& rest) const {
    if (rest["links"].is_null() && rest["edges"].is_null())
      return text_.Error(R"(it has "nodes", but no "edges" or "links")");
    for (const char* const key : {"nodes", "links", "edges"}) {
      const JsonValue& list = rest[key];
      if (list.values.empty() && list.text.empty()) continue;
      return text_.ErrorAt(text_.LineAt(list.place),
                           R"("{}" must be a list of objects)", key);
    }
    return absl::OkStatus();
  }

  // With no id, it goes by its name or else by its place in the list.
  absl::Status AddNode(const JsonValue& node) {
    const bool has_id = !node["id"].is_null();
    const JsonValue& given = node[has_id ? "id" : "name"];
    // Texts may repeat as names, and cannot be taken for places.
    const bool is_placed =
        !has_id && (given.is_null() || given.kind == JsonValue::Kind::kText);
    const std::string id =
        is_placed ? std::to_string(vertices_.size()) : JsonId(given);
    if (!has_id) graph_.NameBy("name");
    has_numbered_id_ |= !is_placed && WholeNumber(id);
    LODE_ASSIGN_OR_RETURN(const VertexId v, graph_.Declare(node.place, id));
    Append(vertices_, v);
    if (is_placed && names_.Intern(given.text) == by_name_.size())
      Append(by_name_, v);
    return graph_.Describe(node.place, v, JsonMembers(node, {"id"}).all());
  }

  // D3, and NetworkX before 2.0, refer to a node by its place in the list.
  absl::StatusOr<VertexId> FindEnd(const JsonValue& end, size_t place) {
    // As D3 leaves it after a layout.
    if (end.kind == JsonValue::Kind::kObject)
      return FindEnd(end[end["id"].is_null() ? "index" : "id"], place);
    if (end.kind == JsonValue::Kind::kNumber && !has_numbered_id_) {
      const size_t index = WholeNumber(end.text).value_or(vertices_.size());
      if (index < vertices_.size()) return vertices_[index];
    }
    if (end.kind == JsonValue::Kind::kText && !by_name_.empty()) {
      if (const auto named = names_.Find(end.text)) return by_name_[*named];
      return text_.ErrorAt(text_.LineAt(place),
                           "the edge ends at {}, which is no node's id or name",
                           Quoted(end.text));
    }
    return graph_.Mention(place, JsonId(end));
  }

  absl::Status AddEdge(const JsonValue& edge) {
    const bool is_usual = edge["from"].is_null() || !edge["source"].is_null();
    const char* const source = is_usual ? "source" : "from";
    const char* const target = is_usual ? "target" : "to";
    if (edge[source].is_null() || edge[target].is_null()) {
      return text_.ErrorAt(text_.LineAt(edge.place),
                           R"(an edge needs a "source" and a "target")");
    }
    LODE_ASSIGN_OR_RETURN(const VertexId u, FindEnd(edge[source], edge.place));
    LODE_ASSIGN_OR_RETURN(const VertexId v, FindEnd(edge[target], edge.place));
    return graph_.AddEdge(edge.place, u, v, std::nullopt,
                          JsonMembers(edge, {source, target}).all());
  }

  const Text& text_;
  GraphDraft& graph_;
  std::vector<VertexId> vertices_;  // In the list's order.
  bool has_numbered_id_ = false;
  NameInterner names_;  // Of the nodes that have no id.
  std::vector<VertexId> by_name_;
};

}  // namespace

absl::Status ReadNodeLink(const JsonRecords& json, const Text& text,
                          GraphDraft& graph) {
  return NodeLinkReader(text, graph).Read(json);
}

}  // namespace lode
