// What `subgraphs` and `quantitative` do alike around their searches.

#ifndef LODE_CORE_PATTERN_THRESHOLDS_H_
#define LODE_CORE_PATTERN_THRESHOLDS_H_

#include <cstdint>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include "core/graph/graph.h"
#include "core/pattern/options.h"
#include "core/search/context.h"

namespace lode::subgraph {

absl::Status CheckPatternOptions(const PatternOptions& options,
                                 const SearchOptions& search,
                                 bool is_directed = false);

// A search for the results whose supports lie within two bounds.
struct Round {
  uint64_t least;
  uint64_t most;
  SearchContext& context;  // Stops when the job does.
};

// Runs the job's search, and tells its user what there is to know of the
// threshold. A top that began at a support of 1 would drown. So, if
// `may_raise`, it falls from the highest in rounds, for as long as the job
// `wants` results of that support. Whenever it stops, the earlier rounds have
// given the best that there are.
absl::Status SearchInRounds(
    const Graph& graph, const PatternOptions& options, bool may_raise,
    SearchContext& context, absl::FunctionRef<bool(uint64_t)> wants,
    absl::FunctionRef<absl::Status(const Round&)> search);

// Once the job has handed over its results: warns if there were none.
void ExplainIfEmpty(const Graph& graph, const PatternOptions& options,
                    SearchContext& context);

// Runs a whole search with that threshold. It keeps its results only if the
// context is the job's own.
using Search = absl::FunctionRef<absl::Status(uint64_t min_support,
                                              SearchContext& context)>;

// For a search that cannot keep results from round to round: all but the last
// only count. A top that is stopped before the last then has nothing.
absl::Status SearchWithThreshold(const Graph& graph,
                                 const PatternOptions& options, bool may_raise,
                                 SearchContext& context, Search search);

// The least whole support above a collector's floor.
uint64_t LeastAbove(double floor, uint64_t min_support);

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_THRESHOLDS_H_
