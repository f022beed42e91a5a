// Which of some patterns each graph has. docs/matching.md defines it.

#ifndef LODE_CORE_MATCH_MATCH_H_
#define LODE_CORE_MATCH_MATCH_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/context.h"

namespace lode {

// A pattern that has "true" for this property matches with its bridges on
// bridges alone.
inline constexpr std::string_view kWholeRingsProperty = "whole_rings";
// Where the patterns are directed, one that has "false" for this is not.
inline constexpr std::string_view kDirectedProperty = "directed";

struct MatchOptions {
  bool counts = false;
  bool ignore_labels = false;
};

struct GraphMatches {
  uint32_t graph = 0;
  std::vector<uint32_t> patterns;  // In rising order.
  // With `counts`, beside them: on how many distinct sets of edges each lies.
  std::vector<uint32_t> counts;
};

// Whether they can be matched. MatchPatterns() asks both first.
absl::Status CheckPatterns(const Graph& patterns);
absl::Status CheckMatch(const SearchOptions& search);

// Each graph of `patterns` is one, and labels compare by name. The sink gets a
// result for each graph, in their order and from the calling thread. A shard
// has a run of the graphs, and the search skips its `earlier_results`. A
// directed pattern needs directed graphs, and any other ignores their
// directions.
absl::Status MatchPatterns(const Graph& graph, const Graph& patterns,
                           const MatchOptions& options, SearchContext& context,
                           const Sink<GraphMatches>& sink);

}  // namespace lode

#endif  // LODE_CORE_MATCH_MATCH_H_
