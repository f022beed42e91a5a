// The inner loops, on the widest vectors that the processor has.

#ifndef LODE_CORE_COHESION_KERNELS_H_
#define LODE_CORE_COHESION_KERNELS_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/cohesion/search.h"
#include "core/graph/rows.h"
#include "core/search/arena.h"

namespace lode::cohesion {

// A bit for each of a batch of searches, at each vertex.
struct Lanes {
  static constexpr size_t kMaxWords = 8;

  uint64_t* operator[](size_t vertex) const { return bits + vertex * words; }

  uint64_t* bits;
  size_t words;  // 1, 2, 4 or 8.
};

// For each of `vertices`, puts in `fresh` the searches that have reached a
// neighbour and not it, and in `gains` whether there are any.
void Pull(const Rows<uint32_t>& neighbors, std::span<const uint32_t> vertices,
          Lanes seen, Lanes fresh, uint8_t* gains);

// For each of `vertices`, adds the bits of `fresh` to those of `lanes`.
void Merge(std::span<const uint32_t> vertices, Lanes fresh, Lanes lanes);

// Each search has a number at each vertex, whose bit j is in planes[j]. Adds
// `weight` times its sum over `vertices` to the search's entry in `sums`, which
// has room for all the lanes.
void AddUp(std::span<const uint32_t> vertices, std::span<const Lanes> planes,
           double weight, double* sums);

// One of a stem's items, as FindChildren() weighs a newcomer against it.
struct Rival {
  const double* row;
  double g;
};

// Sets the stem's sums from those without its last item, and lists the items
// that pass IsChild().
std::span<Rank> FindChildren(const Problem& problem, const double* earlier_sums,
                             const Stem& stem, Arena& arena);

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_KERNELS_H_
