// Cytoscape.js's elements, as it, Cytoscape (.cyjs) and NetworkX write them: in
// lists of nodes and of edges, or in one list.

#include "core/io/graphs/json_graphs.h"

namespace lode {

absl::Status ReadCytoscapeJs(const JsonRecords& json, const Text& text,
                             GraphDraft& graph) {
  // Cytoscape's ids are numbers of its own, which it repeats as SUID.
  graph.NameBy("name");
  const auto visit = [&](std::string_view path, const JsonValue& element) {
    if (path.starts_with("/elements")) path.remove_prefix(9);
    if (!path.empty() && path != "/nodes" && path != "/edges")
      return absl::OkStatus();
    const JsonValue& data = element["data"];
    const std::string_view group =
        path.empty() ? std::string_view(element["group"].text) : path.substr(1);
    const bool has_ends =
        !data["source"].is_null() && !data["target"].is_null();
    if (group.empty() ? !has_ends : group == "nodes") {
      return graph.AddNode(element.place, JsonId(data["id"]),
                           JsonMembers(data, {"id", "SUID"}).all());
    }
    if (!has_ends) {
      return text.ErrorAt(text.LineAt(element.place),
                          R"(an edge needs a "source" and a "target")");
    }
    return graph.AddEdge(element.place, JsonId(data["source"]),
                         JsonId(data["target"]), std::nullopt,
                         JsonMembers(data, {"source", "target"}).all());
  };
  LODE_ASSIGN_OR_RETURN(const JsonValue rest, json.Read(visit));
  // Only NetworkX can say that they have no direction.
  return graph.EndGraph(rest["data"]["name"].text,
                        rest["directed"].text != "false");
}

}  // namespace lode
