// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_SYMMETRIES_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_SYMMETRIES_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/ranked_graph.h"
#include "core/search/bit_set.h"

namespace lode::subgraph {

// Finds automorphisms of a small graph that swap two of its parts: the
// hydrogens of a carbon, the sides of a phenyl, the halves of a dimer. It never
// backtracks, and so may miss some. For one thread.
class SymmetryFinder {
 public:
  using Vertices = BitSet<4>;  // Counted from the graph's first.

  explicit SymmetryFinder(const RankedGraph& graph) : graph_(graph) {}

  // For each vertex, all that is moved by some automorphism that takes it to a
  // lower vertex; or nothing. The graph must fit into Vertices.
  std::span<const Vertices> Find(uint32_t graph);

 private:
  static constexpr uint32_t kFixed = ~uint32_t{0};

  std::span<const Arc> ArcsOf(uint32_t v) const {
    return graph_.arcs[first_ + v];
  }
  uint32_t TargetOf(const Arc& arc) const { return arc.target - first_; }
  bool HasArc(uint32_t v, uint32_t type, uint32_t target);
  void Colour();
  void TrySiblings(std::span<const Arc> arcs);
  void Pair(uint32_t a, uint32_t b);
  bool MatchArcs(uint32_t a);
  void TrySwap(uint32_t a, uint32_t b);

  const RankedGraph& graph_;
  uint32_t first_ = 0;
  uint32_t size_ = 0;
  int64_t steps_left_ = 0;
  // By vertex. Those that an automorphism swaps have the same colour.
  std::array<uint32_t, Vertices::kCapacity> colours_;
  std::array<uint32_t, Vertices::kCapacity> partners_;
  std::vector<uint32_t> paired_;
  std::vector<PatternEdge> edges_;  // The arcs, with types for labels.
  std::vector<Vertices> moved_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_SYMMETRIES_H_
