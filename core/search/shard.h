#ifndef LODE_CORE_SEARCH_SHARD_H_
#define LODE_CORE_SEARCH_SHARD_H_

#include <algorithm>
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

// About `whole * part / total`, and the same on every machine.
inline uint64_t PartOf(uint64_t whole, uint64_t part, uint64_t total) {
  return static_cast<uint64_t>(static_cast<double>(whole) *
                               static_cast<double>(part) /
                               static_cast<double>(total));
}

// One of `count` disjoint parts of a search.
struct Shard {
  bool Owns(uint64_t key) const { return key % count == index; }

  uint32_t index = 0;
  uint32_t count = 1;
};

// A piece of a line along which a search's work is laid out. The line is cut
// into stripes, which go to the shards in turn. A shard thus walks only the
// branches that touch its stripes, and each cut repeats just one path.
class Stretch {
 public:
  Stretch() = default;  // Of a search with one shard.
  // The whole line. `key` picks the shard of its first stripe.
  Stretch(const Shard& shard, uint64_t key)
      : shard_(shard),
        begin_(key % shard.count * kStripe),
        length_(shard.count > 1 ? kStripesPerShard * shard.count * kStripe
                                : 0) {}

  // Whether all of it is one shard's.
  bool is_undivided() const { return length_ == 0; }
  bool StartsInShard() const { return StripesToShard() == 0; }
  bool TouchesShard() const {
    return StripesToShard() * kStripe <= begin_ % kStripe + length_;
  }

  // What is left for `cost` out of `total`, after the costs `before` it.
  Stretch Part(uint64_t before, uint64_t cost, uint64_t total) const {
    const uint64_t offset = std::min(PartOf(length_, before, total), length_);
    Stretch part = *this;
    part.begin_ += offset;
    part.length_ = std::min(PartOf(length_, cost, total), length_ - offset);
    if (part.length_ < kStripe / 2) part.length_ = 0;
    return part;
  }

 private:
  static constexpr uint64_t kStripe = 1 << 20;
  // More make up for worse estimates, and repeat more paths.
  static constexpr uint64_t kStripesPerShard = 16;

  uint64_t StripesToShard() const {
    const uint64_t first = begin_ / kStripe % shard_.count;
    return (uint64_t{shard_.index} + shard_.count - first) % shard_.count;
  }

  Shard shard_;
  uint64_t begin_ = 0;
  uint64_t length_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_SHARD_H_
