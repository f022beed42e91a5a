// Patterns of one graph whose vertices carry intervals of numeric attributes.
// docs/quantitative.md defines them.

#ifndef LODE_CORE_QUANTITATIVE_QUANTITATIVE_H_
#define LODE_CORE_QUANTITATIVE_QUANTITATIVE_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/pattern/frequent_subgraph.h"
#include "core/pattern/options.h"
#include "core/search/context.h"

namespace lode {

struct Interval {
  auto operator<=>(const Interval&) const = default;

  AttributeId attribute;
  double min;
  double max;
};

struct QuantitativePattern {
  double score() const { return subgraph.support; }
  size_t bytes() const {
    return sizeof(QuantitativePattern) - sizeof(subgraph) + subgraph.bytes();
  }

  // Its code is the least with the intervals as part of the labels.
  FrequentSubgraph subgraph;
  std::vector<std::vector<Interval>> intervals;  // By vertex, then attribute.
};

// For a short list.
inline std::span<const uint32_t> CoverOf(const QuantitativePattern& found) {
  return found.subgraph.cover;
}
inline bool WinsTie(const QuantitativePattern& a,
                    const QuantitativePattern& b) {
  if (a.subgraph.pattern == b.subgraph.pattern)
    return a.intervals < b.intervals;
  return WinsTie(a.subgraph, b.subgraph);
}

// How often a data vertex's value counts in a slot.
enum class Density { kVertices, kOccurrences };

struct QuantitativeOptions {
  PatternOptions patterns = {.min_edges = 0};
  // Each is X, X% or NAME=X, or several of them with commas between.
  std::vector<std::string> deltas;
  uint32_t min_points = 3;
  Density density = Density::kVertices;
};

// Whether the job makes sense on the graph. The miner asks this first.
absl::Status CheckQuantitative(const Graph& graph,
                               const QuantitativeOptions& options,
                               const SearchOptions& search);

absl::Status MineQuantitative(const Graph& graph,
                              const QuantitativeOptions& options,
                              SearchContext& context,
                              const Sink<QuantitativePattern>& sink);

// With each vertex's intervals after it, as in C{mass 12..14}-O{mass 16}.
std::string Notation(const Graph& graph, const QuantitativePattern& found);

}  // namespace lode

#endif  // LODE_CORE_QUANTITATIVE_QUANTITATIVE_H_
