// Internal: not part of Lode's public interface.

// In DOT a node exists from its first mention, with the defaults of that
// moment, and any later statement may change its attributes.

#ifndef LODE_CORE_IO_GRAPHS_DOT_NODES_H_
#define LODE_CORE_IO_GRAPHS_DOT_NODES_H_

#include <cstddef>
#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "core/io/graphs/graph_draft.h"

namespace lode {

// Values by key. The views must outlive all that holds them.
using DotAttributes = std::map<std::string_view, std::string_view>;
using DotDefaults = std::shared_ptr<const DotAttributes>;

// `own`, and for the other keys `defaults`.
DotAttributes Overlaid(const DotAttributes& defaults, DotAttributes own);

// Those of one graph.
class DotNodes {
 public:
  explicit DotNodes(GraphDraft& graph) : graph_(graph) {}

  absl::StatusOr<VertexId> Mention(size_t place, std::string_view id,
                                   const DotDefaults& defaults);
  void Set(VertexId v, const DotAttributes& attributes);

  // Hands the attributes on, at the graph's end.
  absl::Status Describe();

 private:
  struct Node {
    size_t place;
    std::string_view id;
    DotDefaults defaults;
    DotAttributes own;
  };

  GraphDraft& graph_;
  VertexId first_ = 0;
  std::vector<Node> nodes_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_DOT_NODES_H_
