// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_RINGS_H_
#define LODE_CORE_PATTERN_RINGS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {

// Whether the rings of a pattern, in a ranked graph's labels, are whole. A ring
// edge is *open* until it lies on a short enough cycle of the pattern. For one
// thread.
class RingCheck {
 public:
  RingCheck(const RankedGraph& graph, uint32_t max_ring_size)
      : graph_(graph), max_ring_size_(max_ring_size) {}

  bool IsWhole(const Pattern& pattern);

  // `open` has the places of the open edges of the code before its last edge,
  // and gets those of the code. False if one cannot be closed by new edges that
  // meet the code at `ends` alone.
  bool MayClose(const Pattern& code, std::span<const uint32_t> ends,
                std::vector<uint32_t>& open);

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  struct Link {
    uint32_t target;
    uint32_t next;  // The same vertex's next link.
  };

  void Load(const Pattern& pattern);
  // From one end of an edge, without it, to the nearest vertex that `is_goal`.
  // Above `most`, any greater number.
  template <typename IsGoal>
  uint64_t Distance(uint32_t from, uint32_t other_end, uint64_t most,
                    IsGoal is_goal);
  bool IsClosed(const PatternEdge& edge);

  const RankedGraph& graph_;
  const uint32_t max_ring_size_;
  std::vector<uint32_t> first_links_;  // By vertex. Of ring edges alone.
  std::vector<Link> links_;
  std::vector<uint32_t> distances_;  // By vertex. All kNone between searches.
  std::vector<uint32_t> queue_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_RINGS_H_
