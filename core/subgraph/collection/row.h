// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_ROW_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_ROW_H_

#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/search/bit_set.h"
#include "core/subgraph/collection/small_graphs.h"

namespace lode::subgraph {

// These three index no word by a vertex, so that a set can stay in registers.

template <size_t kWords>
inline BitSet<kWords> Only(size_t vertex) {
  BitSet<kWords> set;
  for (size_t i = 0; i < kWords; ++i)
    set.words[i] = uint64_t{kWords == 1 || vertex / 64 == i} << vertex % 64;
  return set;
}

template <size_t kWords>
inline BitSet<kWords> Above(size_t vertex) {
  BitSet<kWords> set;
  for (size_t i = 0; i < kWords; ++i) {
    set.words[i] = vertex / 64 == i  ? ~uint64_t{1} << vertex % 64
                   : vertex / 64 < i ? ~uint64_t{0}
                                     : 0;
  }
  return set;
}

// Takes it out of the set, which must not be empty.
template <size_t kWords>
inline uint32_t TakeLowest(BitSet<kWords>& set) {
  uint32_t lowest = 0;
  for (size_t i = kWords; i-- > 0;) {
    if (kWords == 1 || set.words[i] != 0)
      lowest = 64 * i + std::countr_zero(set.words[i]);
  }
  if constexpr (kWords == 1) {
    set.words[0] &= set.words[0] - 1;
  } else {
    set -= Only<kWords>(lowest);
  }
  return lowest;
}

// An occurrence in a small graph, as words that lie elsewhere: the set of its
// vertices, and then its map, a byte for each image.
template <size_t kWords>
class Row {
 public:
  using Set = BitSet<kWords>;

  static constexpr size_t WordsFor(size_t vertices) {
    return kWords + (vertices + 7) / 8;
  }

  explicit Row(const uint64_t* words) : words_(words) {}

  const Set& used() const { return *reinterpret_cast<const Set*>(words_); }
  uint32_t image(size_t u) const {
    return reinterpret_cast<const uint8_t*>(words_ + kWords)[u];
  }

  // Where its legs of that way lead to.
  Set Ends(const SmallGraphs::Table<kWords>& table, const Way& way) const {
    const Set& around = table.neighbors(way.layer, image(way.from));
    if (way.to != Way::kNew) return around & Only<kWords>(image(way.to));
    return (around & table.holders(way.label)) - used();
  }

  // Writes a copy of its `words`, with `vertex` as the image of `u`.
  Row Extend(size_t words, size_t u, uint32_t vertex, uint64_t* copy) const {
    *reinterpret_cast<Set*>(copy) = used() | Only<kWords>(vertex);
    for (size_t word = kWords; word < words; ++word) copy[word] = words_[word];
    reinterpret_cast<uint8_t*>(copy + kWords)[u] = vertex;
    return Row(copy);
  }

 private:
  const uint64_t* words_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_ROW_H_
