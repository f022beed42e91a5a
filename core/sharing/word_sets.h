#ifndef LODE_CORE_SHARING_WORD_SETS_H_
#define LODE_CORE_SHARING_WORD_SETS_H_

// Bit sets whose width is known only at run time.

#include <bit>
#include <cstdint>
#include <span>

namespace lode::sharing {

using Words = std::span<uint64_t>;
using ConstWords = std::span<const uint64_t>;

inline size_t WordsFor(size_t bits) { return (bits + 63) / 64; }

inline void AddBit(Words set, size_t bit) {
  set[bit / 64] |= uint64_t{1} << (bit % 64);
}

inline bool Includes(ConstWords set, ConstWords subset) {
  for (size_t i = 0; i < set.size(); ++i) {
    if ((subset[i] & ~set[i]) != 0) return false;
  }
  return true;
}

inline uint32_t CountCommon(ConstWords a, ConstWords b) {
  uint32_t count = 0;
  for (size_t i = 0; i < a.size(); ++i) count += std::popcount(a[i] & b[i]);
  return count;
}

inline void Intersect(ConstWords a, ConstWords b, Words common) {
  for (size_t i = 0; i < a.size(); ++i) common[i] = a[i] & b[i];
}

template <typename Visit>
void ForEachBit(ConstWords set, Visit visit) {
  for (size_t i = 0; i < set.size(); ++i) {
    for (uint64_t rest = set[i]; rest != 0; rest &= rest - 1) {
      visit(64 * i + std::countr_zero(rest));
    }
  }
}

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_WORD_SETS_H_
