#ifndef LODE_CORE_SEARCH_BIT_SET_H_
#define LODE_CORE_SEARCH_BIT_SET_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace lode {

// A set of numbers below 64 * kWords. Unlike std::bitset it lists its members
// quickly, and is left uninitialised unless written as BitSet{}.
template <size_t kWords>
struct BitSet {
  static constexpr size_t kCapacity = 64 * kWords;

  bool Has(size_t bit) const { return (words[bit / 64] >> (bit % 64)) & 1; }
  void Add(size_t bit) { words[bit / 64] |= uint64_t{1} << (bit % 64); }

  bool Any() const {
    uint64_t any = 0;
    for (const uint64_t word : words) any |= word;
    return any != 0;
  }

  uint32_t Count() const {
    uint32_t count = 0;
    for (const uint64_t word : words) count += std::popcount(word);
    return count;
  }

  // In rising order.
  template <typename Visit>
  void ForEach(Visit visit) const {
    for (size_t i = 0; i < kWords; ++i) {
      for (uint64_t rest = words[i]; rest != 0; rest &= rest - 1) {
        visit(static_cast<uint32_t>(64 * i + std::countr_zero(rest)));
      }
    }
  }

  // Good in its high bits.
  uint64_t Hash(uint64_t seed) const {
    for (const uint64_t word : words) {
      seed = (std::rotl(seed, 29) ^ word) * 0x9E3779B97F4A7C15;
    }
    return seed;
  }

  BitSet& operator&=(const BitSet& other) {
    for (size_t i = 0; i < kWords; ++i) words[i] &= other.words[i];
    return *this;
  }
  BitSet& operator|=(const BitSet& other) {
    for (size_t i = 0; i < kWords; ++i) words[i] |= other.words[i];
    return *this;
  }
  BitSet& operator-=(const BitSet& other) {
    for (size_t i = 0; i < kWords; ++i) words[i] &= ~other.words[i];
    return *this;
  }
  friend BitSet operator&(BitSet a, const BitSet& b) { return a &= b; }
  friend BitSet operator|(BitSet a, const BitSet& b) { return a |= b; }
  friend BitSet operator-(BitSet a, const BitSet& b) { return a -= b; }

  friend bool operator==(const BitSet& a, const BitSet& b) {
    uint64_t difference = 0;
    for (size_t i = 0; i < kWords; ++i) difference |= a.words[i] ^ b.words[i];
    return difference == 0;
  }

  std::array<uint64_t, kWords> words;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_BIT_SET_H_
