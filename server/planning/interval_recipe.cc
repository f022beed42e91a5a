#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <vector>

#include <fmt/ranges.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/graph/bands.h"
#include "core/quantitative/dense_ranges.h"
#include "server/planning/recipe.h"

namespace lode {
namespace {

constexpr uint32_t kMinPoints = 3;  // The job's default.
// Of this many at most, so that the job's spec stays short.
constexpr uint32_t kMostDeltas = 12;

// The largest at which no dense range has over half of the values. A range
// that has nearly all would tell nothing.
double DeltaOf(std::span<const double> values) {
  std::vector<quantitative::Point> points;
  for (const double value : values) {
    if (!std::isnan(value)) Append(points, quantitative::Point{value, 0, 1});
  }
  if (points.empty()) return 0;
  std::ranges::sort(points, {}, &quantitative::Point::value);
  const size_t most = std::max<size_t>(points.size() / 2, kMinPoints);
  std::vector<quantitative::Range> ranges;
  double delta = points.back().value / 4 - points.front().value / 4;
  for (int step = 0; step < 100; ++step, delta *= 0.8) {
    const double rounded =
        std::strtod(fmt::format("{:.2g}", delta).c_str(), nullptr);
    quantitative::FindDenseRanges(points, rounded, kMinPoints, ranges);
    if (std::ranges::all_of(
            ranges, [&](const auto& range) { return range.size() <= most; }))
      return rounded;
  }
  return 0;
}

}  // namespace

Recipe IntervalsRecipe(const Graph& graph) {
  v1::JobSpec spec = PageSpec(0.3);
  v1::QuantitativeParameters& intervals = *spec.mutable_quantitative();
  intervals.set_min_edges(1);
  intervals.set_min_support(graph.vertex_count() < 30 ? "2" : "3");
  std::vector<std::string> deltas;
  const NameTable& names = graph.attribute_names();
  for (AttributeId a = 0; a < names.size() && deltas.size() < kMostDeltas;
       ++a) {
    if (IsIdentifier(names[a])) continue;
    deltas.push_back(
        fmt::format("{}={}", names[a], DeltaOf(graph.attribute(a))));
  }
  const size_t used = deltas.size();
  if (used < names.size()) deltas.emplace_back("0");
  intervals.add_delta(fmt::format("{}", fmt::join(deltas, ",")));
  Recipe recipe = {
      .question = "Which patterns of values recur among neighbours?",
      .method =
          "The vertices have numbers, so these are the commonest patterns of "
          "neighbours with values in dense ranges. They are counted, and not "
          "tested against chance.",
      .start = 2};
  if (used == kMostDeltas && used < names.size()) {
    recipe.method += fmt::format(
        " Beyond the first {} attributes, only equal values count as near.",
        used);
  }
  for (const uint32_t edges : {3, 2, 1}) {
    intervals.set_max_edges(edges);
    recipe.ladder.push_back(
        {spec, edges == 3 ? "" : "patterns of over " + Counted(edges, "edge")});
  }
  return recipe;
}

}  // namespace lode
