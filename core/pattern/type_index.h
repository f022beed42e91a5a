// Internal: not part of Lode's public interface.

// A single graph's arcs, by type. Here a vertex goes by its *place*: its number
// among those of its label.

#ifndef LODE_CORE_PATTERN_TYPE_INDEX_H_
#define LODE_CORE_PATTERN_TYPE_INDEX_H_

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/rows.h"

namespace lode::subgraph {

struct RankedGraph;

// The places from 64 * index that are in a set.
struct SetWord {
  uint64_t bits = 0;
  uint32_t index = 0;
  uint32_t rank = 0;  // In a type's sources: how many come before.
};

// By index. It may leave out empty words, so that a few vertices of a common
// label cost little.
using PackedSet = std::span<const SetWord>;

const SetWord& SearchForWord(PackedSet set, uint32_t index);

inline const SetWord& WordAt(PackedSet set, uint32_t index) {
  return index < set.size() && set[index].index == index
             ? set[index]
             : SearchForWord(set, index);
}

// Some of 32 places. In a sparse graph a list of these is as long as one of
// places, and in a dense one far shorter.
struct Window {
  // Those that are also in a set, which has a bit for each place.
  uint32_t In(const uint64_t* words) const {
    return bits & static_cast<uint32_t>(words[start / 64] >> (start % 64));
  }

  uint32_t start;  // A multiple of 32.
  uint32_t bits;
};

// In rising order, and none empty.
using Windows = std::span<const Window>;

// The arcs of one type.
struct TypeArcs {
  Windows TargetsOf(uint32_t place) const {
    return TargetsOf(WordAt(sources, place / 64), place % 64);
  }
  Windows TargetsOf(const SetWord& word, uint32_t bit) const {
    const uint64_t* const start =
        starts + word.rank +
        std::popcount(word.bits & ((uint64_t{1} << bit) - 1));
    return {targets + start[0], targets + start[(word.bits >> bit) & 1]};
  }

  PackedSet sources;
  const uint64_t* starts;  // By a source's rank.
  const Window* targets;
};

class TypeIndex {
 public:
  TypeIndex() = default;
  explicit TypeIndex(const RankedGraph& graph);

  TypeArcs operator[](uint32_t type) const {
    return {sources_[type], &targets_.starts[first_rows_[type]],
            targets_.values.data()};
  }

  // The most arcs of the type that one vertex has.
  uint32_t max_degree(uint32_t type) const { return max_degrees_[type]; }

 private:
  Rows<SetWord> sources_;             // By type.
  Rows<Window> targets_;              // By type, and then by source.
  std::vector<uint64_t> first_rows_;  // Of those, by type.
  std::vector<uint32_t> max_degrees_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_TYPE_INDEX_H_
