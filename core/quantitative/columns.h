#ifndef LODE_CORE_QUANTITATIVE_COLUMNS_H_
#define LODE_CORE_QUANTITATIVE_COLUMNS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/rows.h"
#include "core/pattern/ranked_graph.h"
#include "core/quantitative/dense_ranges.h"
#include "core/quantitative/parts.h"

namespace lode::quantitative {

// A part's values in one slot.
struct Line {
  std::vector<Point> points;  // Sorted.
  std::vector<Range> ranges;  // Those with enough points.
  bool is_dense = false;
};

// The attributes of a ranked graph's vertices. Immutable.
class Columns {
 public:
  Columns(const subgraph::RankedGraph& ranked, std::span<const double> deltas,
          uint32_t min_points);

  size_t size() const { return deltas_.size(); }

  // The attribute at the images of `u`. A range needs `least` points.
  void Measure(const Part& part, uint32_t u, size_t attribute, uint64_t least,
               Line& line) const;

  const subgraph::RankedGraph& graph;

 private:
  double Value(size_t attribute, uint32_t vertex) const {
    return graph.source.attribute(attribute,
                                  !graph.is_directed)[graph.originals[vertex]];
  }

  std::span<const double> deltas_;
  uint32_t min_points_;
  // By attribute, then label: the vertices that have a value.
  std::vector<Rows<Point>> sorted_;
};

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_COLUMNS_H_
