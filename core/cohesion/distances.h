// The distance sums: row x, column y is the sum, over the holders of x, of the
// distance to the nearest holder of y.

#ifndef LODE_CORE_COHESION_DISTANCES_H_
#define LODE_CORE_COHESION_DISTANCES_H_

#include <cstdint>

#include "core/cohesion/census.h"
#include "core/cohesion/matrix.h"
#include "core/findings/shuffles.h"
#include "core/graph/rows.h"
#include "core/search/context.h"

namespace lode::cohesion {

// The part of a job's progress that these make.
inline constexpr uint64_t kDistanceWork = SearchContext::kAllWork / 4;

// The mined vertices, numbered by their places in the census.
struct Network {
  // With a `dealing`, the items lie as that says.
  Network(const Graph& graph, const Census& census, Dealing dealing = {});

  Rows<uint32_t> neighbors;
  Rows<uint32_t> holders;  // By rank, of the frequent items. Sorted.
  double leaf_steps;       // What leaves add to a distance between two items.
  double unreachable_distance;  // 0 if all is connected.
};

// Both leave `sums` incomplete if the search stops.

// One breadth-first search for each item.
void SumDistancesPlainly(const Network& network, Matrix& sums,
                         SearchContext& context);

// Up to 512 such searches at once, each in one bit of a vector at every vertex.
void SumDistancesInBits(const Network& network, Matrix& sums,
                        SearchContext& context);

// The matrix plus its transpose.
Matrix BothWays(const Matrix& sums, const SearchContext& context);

// About the most that all of these need together, in bytes.
double DistanceMemory(size_t vertex_count, size_t item_count);

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_DISTANCES_H_
