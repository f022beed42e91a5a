// Finds one pattern's results without trying each set of slots.
//
// A result is a largest set of occurrences that is dense on its slots, whatever
// the order of the cuts. So the search takes the first undecided slot on which
// the part at hand is not dense, and either includes it, and cuts; or excludes
// it for good. A slot that is dense needs no decision yet. It cannot just be
// included, as a smaller part need not be dense on it.

#ifndef LODE_CORE_QUANTITATIVE_PART_SEARCH_H_
#define LODE_CORE_QUANTITATIVE_PART_SEARCH_H_

#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/quantitative/parts.h"
#include "core/quantitative/quantitative.h"
#include "core/subgraph/ranked_graph.h"

namespace lode::quantitative {

// The attributes of a ranked graph's vertices. Immutable.
struct Columns {
  Columns(const subgraph::RankedGraph& ranked,
          std::span<const double> attribute_deltas, uint32_t least_points);

  size_t size() const { return deltas.size(); }

  const subgraph::RankedGraph& graph;
  std::span<const double> deltas;
  uint32_t min_points;
  std::vector<Rows<Point>>
      sorted;  // By attribute, then label: those that have a value.
};

using Intervals = std::vector<std::vector<Interval>>;  // By vertex.

struct PartJob {
  const Columns& columns;
  const Pattern& pattern;
  Cutter& cutter;
  SearchContext& context;
  absl::FunctionRef<uint64_t()> least_support;
  // Called from several threads. A result comes at least once up to
  // automorphism, and perhaps more often.
  absl::FunctionRef<void(const Part&, const Intervals&)> report;
};

void SearchParts(const PartJob& job, const Part& whole);

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_PART_SEARCH_H_
