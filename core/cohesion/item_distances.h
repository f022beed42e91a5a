#ifndef LODE_CORE_COHESION_ITEM_DISTANCES_H_
#define LODE_CORE_COHESION_ITEM_DISTANCES_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode {

struct ItemDistances {
  uint32_t frequency;
  // From a holder of this item to the nearest holder of each.
  std::vector<double> means;
};

// For each of a few distinct `items`, what cohesion is made of.
absl::StatusOr<std::vector<ItemDistances>> MeasureItemDistances(
    const Graph& graph, std::span<const std::string> items,
    std::optional<uint32_t> unreachable_distance);

}  // namespace lode

#endif  // LODE_CORE_COHESION_ITEM_DISTANCES_H_
