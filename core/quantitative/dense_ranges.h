#ifndef LODE_CORE_QUANTITATIVE_DENSE_RANGES_H_
#define LODE_CORE_QUANTITATIVE_DENSE_RANGES_H_

#include <cstdint>
#include <span>
#include <vector>

namespace lode::quantitative {

// A data vertex's value in a slot.
struct Point {
  double value;
  uint32_t vertex;
  uint32_t weight;  // How often it counts.
};

// The points from `begin` to before `end`.
struct Range {
  uint32_t size() const { return end - begin; }

  uint32_t begin;
  uint32_t end;
};

// Replaces `ranges` with the dense ranges of `points`, which are sorted by
// value. Neighbouring ranges may share points.
void FindDenseRanges(std::span<const Point> points, double delta,
                     uint64_t min_points, std::vector<Range>& ranges);

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_DENSE_RANGES_H_
