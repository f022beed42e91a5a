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
                                 const SearchOptions& search);

// Runs a whole search with that threshold. It keeps its results only if the
// context is the job's own.
using Search = absl::FunctionRef<absl::Status(uint64_t min_support,
                                              SearchContext& context)>;

// Runs the job's search, and tells its user what there is to know of the
// threshold. If `may_raise` it, a top first finds, by falling from the highest,
// one that enough results reach: a search that began at 1 would drown.
absl::Status SearchWithThreshold(const Graph& graph,
                                 const PatternOptions& options, bool may_raise,
                                 SearchContext& context, Search search);

// The least whole support above a collector's floor.
uint64_t LeastAbove(double floor, uint64_t min_support);

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_THRESHOLDS_H_
