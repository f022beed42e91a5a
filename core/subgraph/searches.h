// The searches for frequent subgraphs. All walk gSpan's tree of least DFS
// codes.

#ifndef LODE_CORE_SUBGRAPH_SEARCHES_H_
#define LODE_CORE_SUBGRAPH_SEARCHES_H_

#include <span>

#include <absl/status/status.h>

#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"
#include "core/subgraph/collection/sightings.h"
#include "core/subgraph/reporter.h"
#include "core/subgraph/subgraphs.h"

namespace lode::subgraph {

struct WalkMemory;

struct Job {
  const RankedGraph& graph;
  const SubgraphOptions& options;
  SearchContext& context;
  Reporter& reporter;
  std::span<const Sightings> sightings;  // In a collection.
  WalkMemory* memory = nullptr;          // Of earlier rounds, if there are any.
};

// Depth first, on lists of legs.
absl::Status SearchCollection(const Job& job);

// On domains.
absl::Status SearchSingleGraph(const Job& job);

// Textbook gSpan, on all occurrences, for either.
absl::Status SearchByGspan(const Job& job);

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SEARCHES_H_
