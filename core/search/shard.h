#ifndef LODE_CORE_SEARCH_SHARD_H_
#define LODE_CORE_SEARCH_SHARD_H_

#include <cstdint>

namespace lode {

// Folds `value` into `key`. Shards on different machines must agree on it, so
// it is a fixed function (SplitMix64's) and not a seeded hash.
constexpr uint64_t MixKey(uint64_t key, uint64_t value) {
  uint64_t z = key + (value + 1) * 0x9E3779B97F4A7C15;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}

// One of `count` disjoint parts of a search.
struct Shard {
  bool Owns(uint64_t key) const { return key % count == index; }

  uint32_t index = 0;
  uint32_t count = 1;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_SHARD_H_
