#include "core/quantitative/dense_ranges.h"

#include <cmath>
#include <limits>

#include "base/afford.h"
#include "core/search/threshold.h"

namespace lode::quantitative {

void FindDenseRanges(std::span<const Point> points, double delta,
                     uint64_t min_points, std::vector<Range>& ranges) {
  // Beside the tolerance, the values' own rounding, which can dwarf a small
  // delta.
  const double reach = delta * (1 + kTolerance);
  const auto are_near = [&](uint32_t low, uint32_t high) {
    const double a = points[low].value;
    const double b = points[high].value;
    return b - a <=
           reach + std::numeric_limits<double>::epsilon() * std::abs(b);
  };
  ranges.clear();
  Range around = {0, 0};
  uint64_t weight = 0;
  uint32_t last_core = 0;
  for (uint32_t i = 0; i < points.size(); ++i) {
    while (around.end < points.size() && are_near(i, around.end)) {
      weight += points[around.end++].weight;
    }
    while (!are_near(around.begin, i)) weight -= points[around.begin++].weight;
    if (weight < min_points) continue;
    if (ranges.empty() || last_core < around.begin) Append(ranges, around);
    ranges.back().end = around.end;
    last_core = i;
    // Within a crowd all are cores, so only its last needs a look.
    uint32_t last = i;
    while (min_points < points.size() - last &&
           are_near(last, last + min_points))
      last += min_points;
    if (last == i) continue;
    last_core = last;
    i = last - 1;
  }
}

}  // namespace lode::quantitative
