// What a job may need of its data, and what to add if that is lacking.

#ifndef LODE_CORE_GRAPH_NEEDS_H_
#define LODE_CORE_GRAPH_NEEDS_H_

#include "base/status.h"
#include "core/graph/graph.h"

namespace lode {

inline absl::Status RequireItems(const Graph& graph) {
  if (graph.item_count() > 0) return absl::OkStatus();
  return FailedPrecondition(
      "the dataset has no items: import it with `items`, a table of vertex and "
      "item pairs");
}

}  // namespace lode

#endif  // LODE_CORE_GRAPH_NEEDS_H_
