// What a job may need of its data, and what to add if that is lacking.

#ifndef LODE_CORE_GRAPH_NEEDS_H_
#define LODE_CORE_GRAPH_NEEDS_H_

#include "base/status.h"
#include "base/words.h"
#include "core/graph/graph.h"

namespace lode {

inline absl::Status RequireSingleGraph(const Graph& graph) {
  if (!graph.is_collection()) return absl::OkStatus();
  return FailedPrecondition(
      "this job needs one graph, and the dataset is a collection of {}: import "
      "one of them, or mine subgraphs",
      Grouped(graph.graph_count()));
}

inline absl::Status RequireItems(const Graph& graph) {
  LODE_RETURN_IF_ERROR(RequireSingleGraph(graph));
  if (graph.item_count() > 0) return absl::OkStatus();
  return FailedPrecondition(
      "the dataset has no items: import it with `items`, a table of vertex and "
      "item pairs");
}

inline absl::Status RequireAttributes(const Graph& graph) {
  LODE_RETURN_IF_ERROR(RequireSingleGraph(graph));
  if (graph.attribute_names().size() > 0) return absl::OkStatus();
  return FailedPrecondition(
      "the dataset has no numeric attributes: import it with `attributes`, a "
      "table of "
      "them, or with `derive`, such as degree");
}

}  // namespace lode

#endif  // LODE_CORE_GRAPH_NEEDS_H_
