// Internal: not part of Lode's public interface.

// Takes a file's nodes and edges as they come, and keeps no copy of the edges.
// The builder numbers vertices in the order in which it gets them. So a node's
// number is known at its first mention, though its name is settled only at the
// graph's end.

#ifndef LODE_CORE_IO_GRAPHS_GRAPH_DRAFT_H_
#define LODE_CORE_IO_GRAPHS_GRAPH_DRAFT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/names.h"
#include "core/io/graphs/property_graph.h"

namespace lode {

// Places are offsets in the text.
class GraphDraft {
 public:
  using Properties = PropertyGraph::Properties;

  GraphDraft(Text& text, const ImportOptions& options, GraphBuilder& graph);

  // Nodes are named by this key in place of their ids, unless its values
  // repeat. `name_attribute` overrules.
  void NameBy(std::string_view key) { title_key_ = key; }

  // The node of that id, which must be declared by the graph's end.
  VertexId Mention(size_t place, std::string_view id);
  absl::StatusOr<VertexId> Declare(size_t place, std::string_view id);
  // Declares `prefix` with each number from 1 to `count`, and gives the first.
  absl::StatusOr<VertexId> DeclareNumbered(size_t place, size_t count,
                                           std::string_view prefix = {});
  absl::Status Describe(size_t place, VertexId v, const Properties& properties);
  absl::Status AddNode(size_t place, std::string_view id,
                       const Properties& properties);

  // With no `is_directed`, it is as EndGraph() will say.
  absl::Status AddEdge(size_t place, VertexId u, VertexId v,
                       std::optional<bool> is_directed,
                       const Properties& properties) {
    return graph_.Join(place, u, v, is_directed, properties);
  }
  absl::Status AddEdge(size_t place, std::string_view source,
                       std::string_view target, std::optional<bool> is_directed,
                       const Properties& properties);

  // Notes a value whose key the file does not declare.
  void SkipStray(size_t place);

  bool keeps_directions() const { return options_.directed; }

  // Of the graph at hand.
  size_t node_count() const { return nodes_.size(); }

  // With no name, it gets its number from 0.
  absl::Status EndGraph(std::string_view name, bool is_directed = false);
  absl::Status Finish();

 private:
  struct Node {
    size_t place;  // Of its declaration, or else of its first mention.
    bool is_declared = false;
    std::optional<std::string> title;
  };

  bool TitlesRepeat(const std::vector<std::string_view>& ids) const;

  Text& text_;
  const ImportOptions& options_;
  GraphBuilder& builder_;
  PropertyGraph graph_;
  std::string_view title_key_;
  VertexId first_;  // Of the graph at hand, as are the next two.
  NameInterner ids_;
  std::vector<Node> nodes_;
  size_t implied_ = 0;
  bool has_warned_of_titles_ = false;
  uint64_t strays_ = 0;
  size_t first_stray_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_GRAPH_DRAFT_H_
