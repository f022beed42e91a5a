// Frequent connected subgraphs, of a collection or of one graph.
// docs/subgraphs.md defines them.

#ifndef LODE_CORE_SUBGRAPH_SUBGRAPHS_H_
#define LODE_CORE_SUBGRAPH_SUBGRAPHS_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/context.h"
#include "core/search/threshold.h"
#include "core/subgraph/pattern.h"

namespace lode {

struct FrequentSubgraph {
  double score() const { return support; }

  // The least DFS code, with the graph's own LabelIds. As those are in the
  // order of their names, it is the same in any dataset.
  Pattern pattern;
  uint32_t support = 0;
  // With `where`, an occurrence in each supporting graph, one after another: a
  // vertex for each of the pattern's.
  std::vector<VertexId> occurrences;
};

// Which forward edges a pattern grows by.
enum class Extension { kSymmetry, kRightmost, kHalfPath };

// What any search for patterns takes.
struct PatternOptions {
  static constexpr uint32_t kNoLimit = std::numeric_limits<uint32_t>::max();

  // Whether the limits leave `pattern` room for one more edge of that kind.
  bool HasRoom(const Pattern& pattern, bool new_vertex) const {
    return pattern.edges.size() < max_edges &&
           (!new_vertex || pattern.size() < max_vertices);
  }

  std::optional<Threshold> min_support;  // Needed, except for a top.
  uint32_t min_edges = 1;
  uint32_t max_edges = kNoLimit;
  uint32_t max_vertices = kNoLimit;
  bool ignore_labels = false;
  bool where = false;
  Extension extension = Extension::kSymmetry;
};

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
