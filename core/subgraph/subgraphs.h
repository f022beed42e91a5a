// Frequent connected subgraphs, of a collection or of one graph.
// docs/subgraphs.md defines them.

#ifndef LODE_CORE_SUBGRAPH_SUBGRAPHS_H_
#define LODE_CORE_SUBGRAPH_SUBGRAPHS_H_

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/pattern/frequent_subgraph.h"
#include "core/pattern/options.h"
#include "core/search/context.h"

namespace lode {

struct SubgraphOptions {
  enum class Keep { kAll, kClosed, kMaximal };

  PatternOptions patterns;
  Keep keep = Keep::kAll;
  // If not, in a single graph, counting stops at the threshold.
  bool exact_support = true;
};

// Whether the job makes sense. The miner asks this first.
absl::Status CheckSubgraphs(const Graph& graph, const SubgraphOptions& options,
                            const SearchOptions& search);

absl::Status MineSubgraphs(const Graph& graph, const SubgraphOptions& options,
                           SearchContext& context,
                           const Sink<FrequentSubgraph>& sink);

}  // namespace lode

#endif  // LODE_CORE_SUBGRAPH_SUBGRAPHS_H_
