// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_PLAN_H_
#define LODE_CORE_SHARING_PLAN_H_

#include <cstdint>

#include "core/findings/focus.h"
#include "core/findings/shuffles.h"
#include "core/graph/graph.h"
#include "core/search/context.h"
#include "core/sharing/iss.h"
#include "core/sharing/search.h"

namespace lode::sharing {

// What a job of either kind searches for.
struct Plan {
  const Graph& graph;  // In which no vertex holds an ignored item.
  const IssOptions& options;
  bool together = false;  // Whether its results are sets.
  uint32_t min_subgraphs = 1;
  FocusIds focus;
};

// Runs the closure search, from the focus, as if the items lay as `dealing`
// says. It makes the rest of the context's progress. Unless the rank is size,
// the weights that `reporter` sees are exactly the edges.
void SearchByClosure(const Plan& plan, Dealing dealing, SearchContext& context,
                     Reporter& reporter);

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_PLAN_H_
