#ifndef LODE_CORE_COHESION_CENSUS_H_
#define LODE_CORE_COHESION_CENSUS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/cohesion/cohesion.h"
#include "core/findings/focus.h"
#include "core/graph/graph.h"

namespace lode::cohesion {

// An item's place among those mined: commonest first, then by id.
using Rank = uint32_t;

// What of a graph a job mines.
struct Census {
  Census(const Graph& graph, const ItemsetOptions& options);

  // Leaves out the focus's ignored items, and finds those that it requires.
  void Narrow(const FocusIds& focus);

  // The frequencies of the frequent items.
  std::span<const double> frequent() const {
    return std::span(frequencies).first(frequent_count);
  }

  std::optional<uint32_t> unreachable_distance;
  std::vector<VertexId> vertices;  // In breadth-first order.
  size_t components_left_out = 0;
  bool has_leaves = false;  // Each item hangs from its vertex, one step away.
  uint64_t share_base = 0;  // The whole graph's vertices, with those leaves.
  uint64_t min_frequency = 0;

  std::vector<ItemId> items;        // By rank; all that `vertices` hold.
  std::vector<double> frequencies;  // By rank.
  size_t frequent_count = 0;

  bool has_gaps = false;  // Whether frequent items were left out.
  std::vector<Rank> required;
  std::optional<ItemId> lacking;  // One that is required and not frequent.
};

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_CENSUS_H_
