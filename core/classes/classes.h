// The subgraphs that go with a class of graphs. docs/classes.md defines them.

#ifndef LODE_CORE_CLASSES_CLASSES_H_
#define LODE_CORE_CLASSES_CLASSES_H_

#include <functional>

#include <absl/status/status.h>

#include "core/findings/class_options.h"
#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/pattern/frequent_subgraph.h"
#include "core/search/context.h"
#include "core/subgraph/subgraphs.h"

namespace lode {

struct ClassJobOptions {
  SubgraphOptions subgraphs;
  ClassOptions classes;
  // Told whenever more is known, from the calling thread. It may be empty.
  std::function<void(const ClassSummary&)> on_summary;
};

// Whether the job makes sense. The miner asks this first.
absl::Status CheckClasses(const Graph& graph, const ClassJobOptions& options,
                          const SearchOptions& search);

// Each result has its `evidence`, by which a top ranks.
absl::Status MineClasses(const Graph& graph, const ClassJobOptions& options,
                         SearchContext& context,
                         const Sink<FrequentSubgraph>& sink);

}  // namespace lode

#endif  // LODE_CORE_CLASSES_CLASSES_H_
