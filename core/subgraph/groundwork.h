// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_GROUNDWORK_H_
#define LODE_CORE_SUBGRAPH_GROUNDWORK_H_

#include <vector>

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/pattern/ranked_graph.h"
#include "core/pattern/thresholds.h"
#include "core/subgraph/collection/sightings.h"
#include "core/subgraph/collection/walk.h"
#include "core/subgraph/judge.h"
#include "core/subgraph/subgraphs.h"

namespace lode::subgraph {

// What all of a job's rounds have in common. It is of no use if the context has
// stopped.
struct Groundwork {
  Groundwork(const Graph& graph, SubgraphOptions given,
             const SearchContext& context);

  // By the search that suits the graph and the round's method.
  absl::Status Search(const Round& round, Collector<FrequentSubgraph>& results,
                      Judge* judge = nullptr) const;

  const Graph& graph;
  SubgraphOptions options;
  Selection selection;
  std::vector<Sightings> sightings;
  mutable WalkMemory memory;  // Searches come one after another.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_GROUNDWORK_H_
