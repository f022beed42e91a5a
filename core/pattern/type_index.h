// Internal: not part of Lode's public interface.

// A single graph's arcs, by type. Here a vertex goes by its *place*: its number
// among those of its label.

#ifndef LODE_CORE_PATTERN_TYPE_INDEX_H_
#define LODE_CORE_PATTERN_TYPE_INDEX_H_

#include <algorithm>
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

inline SetWord WordAt(PackedSet set, uint32_t index) {
  if (index < set.size() && set[index].index == index) return set[index];
  const auto word = std::ranges::lower_bound(set, index, {}, &SetWord::index);
  return word != set.end() && word->index == index ? *word : SetWord();
}

// The arcs of one type.
struct TypeArcs {
  // In rising order.
  std::span<const uint32_t> TargetsOf(uint32_t place) const {
    return TargetsOf(WordAt(sources, place / 64), place % 64);
  }
  std::span<const uint32_t> TargetsOf(const SetWord& word, uint32_t bit) const {
    const uint64_t* const start =
        starts + word.rank +
        std::popcount(word.bits & ((uint64_t{1} << bit) - 1));
    return {targets + start[0], targets + start[(word.bits >> bit) & 1]};
  }

  PackedSet sources;
  const uint64_t* starts;  // By a source's rank.
  const uint32_t* targets;
};

class TypeIndex {
 public:
  TypeIndex() = default;
  explicit TypeIndex(const RankedGraph& graph);

  TypeArcs operator[](uint32_t type) const {
    return {sources_[type], &targets_.starts[first_rows_[type]],
            targets_.values.data()};
  }

 private:
  Rows<SetWord> sources_;             // By type.
  Rows<uint32_t> targets_;            // By type, and then by source.
  std::vector<uint64_t> first_rows_;  // Of those, by type.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_TYPE_INDEX_H_
