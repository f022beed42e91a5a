// Centralities, as NetworkX defines them by default for a Graph or a DiGraph.

#ifndef LODE_CORE_CENTRALITY_CENTRALITY_H_
#define LODE_CORE_CENTRALITY_CENTRALITY_H_

#include <array>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode {

enum class Centrality {
  kDegree,
  kCloseness,
  kBetweenness,
  kPagerank,
  kEigenvector,
  kClustering,
  // These two need a directed graph.
  kInDegree,
  kOutDegree
};

// Of those that any graph has, in the same order.
inline constexpr std::array<std::string_view, 6> kCentralityNames = {
    "degree",   "closeness",   "betweenness",
    "pagerank", "eigenvector", "clustering"};

std::string_view NameOf(Centrality centrality);

inline bool NeedsDirections(Centrality centrality) {
  return centrality >= Centrality::kInDegree;
}

// Asked now and then, from any thread, whether to give up.
using Abandoned = absl::FunctionRef<bool()>;

// A value for each vertex. Closeness and betweenness take a search from each,
// and are refused where that would take hours.
absl::StatusOr<std::vector<double>> Compute(Centrality centrality,
                                            const Graph& graph,
                                            Abandoned abandoned,
                                            bool ignore_directions = false);

}  // namespace lode

#endif  // LODE_CORE_CENTRALITY_CENTRALITY_H_
