#include "core/quantitative/columns.h"

#include <algorithm>
#include <cmath>

#include "base/afford.h"
#include "core/search/parallel.h"

namespace lode::quantitative {

Columns::Columns(const subgraph::RankedGraph& ranked,
                 std::span<const double> deltas, uint32_t min_points)
    : graph(ranked),
      deltas_(deltas),
      min_points_(min_points),
      sorted_(deltas.size()) {
  ParallelFor(size(), [&](size_t attribute) {
    Rows<Point>& rows = sorted_[attribute];
    MakeRoom(rows.values, graph.holders.values.size());
    MakeRoom(rows.starts, graph.label_count());
    for (uint32_t label = 0; label < graph.label_count(); ++label) {
      for (const uint32_t v : graph.holders[label]) {
        const double value = Value(attribute, v);
        if (!std::isnan(value)) rows.values.push_back({value, v, 1});
      }
      rows.EndRow();
      std::ranges::sort(rows[label], {}, &Point::value);
    }
  });
}

void Columns::Measure(const Part& part, uint32_t u, size_t attribute,
                      uint64_t least, Line& line) const {
  const auto images = part.images[u];
  const uint32_t count = images.Count();
  const std::span<const Point> all =
      sorted_[attribute][graph.labels[images.first]];
  line.points.clear();
  MakeRoom(line.points, count + 1);
  if (all.size() < 32 * size_t{count}) {
    line.points.resize(count + 1);
    size_t kept = 0;
    for (const Point& point : all) {
      line.points[kept] = point;
      kept += images.Has(point.vertex) ? 1 : 0;
    }
    line.points.resize(kept);
  } else {
    images.ForEach([&](uint32_t v) {
      const double value = Value(attribute, v);
      if (!std::isnan(value)) line.points.push_back({value, v, 1});
      return true;
    });
    std::ranges::sort(line.points, {}, &Point::value);
  }
  if (!part.weights.empty()) {
    for (Point& point : line.points)
      point.weight = part.weights[u][point.vertex - images.first];
  }
  FindDenseRanges(line.points, deltas_[attribute], min_points_, line.ranges);
  line.is_dense = std::ranges::count(line.ranges, count, &Range::size) > 0;
  std::erase_if(line.ranges,
                [&](const Range& range) { return range.size() < least; });
}

}  // namespace lode::quantitative
