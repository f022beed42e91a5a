#include "core/cohesion/item_distances.h"

#include <algorithm>

#include "base/status.h"
#include "base/words.h"
#include "core/cohesion/advice.h"
#include "core/cohesion/distances.h"

namespace lode {

absl::StatusOr<std::vector<ItemDistances>> MeasureItemDistances(
    const Graph& graph, std::span<const std::string> items,
    std::optional<uint32_t> unreachable_distance) {
  ItemsetOptions options;
  options.min_cohesion = 1;
  options.unreachable_distance = unreachable_distance;
  LODE_RETURN_IF_ERROR(cohesion::CheckOptions(graph, {options}, false));

  // The chosen items take the first ranks, and the others are left out.
  cohesion::Census census(graph, options);
  for (size_t rank = 0; rank < items.size(); ++rank) {
    const auto found = std::ranges::find(
        census.items, std::string_view(items[rank]),
        [&](ItemId item) { return graph.item_names()[item]; });
    if (found == census.items.end()) {
      return NotFound("`items` has {}, which no mined vertex holds",
                      Quoted(items[rank]));
    }
    const size_t old = found - census.items.begin();
    if (old < rank)
      return InvalidArgument("`items` has {} twice", Quoted(items[rank]));
    std::swap(census.items[rank], census.items[old]);
    std::swap(census.frequencies[rank], census.frequencies[old]);
  }
  census.frequent_count = items.size();

  Matrix sums(items.size());
  SearchContext context;
  cohesion::SumDistancesInBits(cohesion::Network(graph, census), sums, context);
  std::vector<ItemDistances> all;
  for (size_t x = 0; x < items.size(); ++x) {
    all.push_back({static_cast<uint32_t>(census.frequencies[x]), {}});
    for (const double sum : sums[x])
      all.back().means.push_back(sum / census.frequencies[x]);
  }
  return all;
}

}  // namespace lode
