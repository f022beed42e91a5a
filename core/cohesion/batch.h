// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_COHESION_BATCH_H_
#define LODE_CORE_COHESION_BATCH_H_

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "core/cohesion/census.h"
#include "core/cohesion/cohesion.h"
#include "core/search/shard.h"

namespace lode::cohesion {

// A result's distances run from the first of these to both.
using Sides = std::array<std::span<const ItemId>, 2>;
inline Sides SidesOf(const CohesiveItemset& set) { return {set.items, {}}; }
inline Sides SidesOf(const Rule& rule) { return {rule.body, rule.head}; }

// A batch's results in the terms of a census of just their items.
class Batch {
 public:
  Batch(Census whole, ItemId item_count)
      : census_(std::move(whole)), ranks_(Filled(item_count, kUnused)) {
    census_.items.clear();
    census_.frequent_count = 0;
  }

  const Census& census() const { return census_; }
  // The same only for the same results.
  uint64_t key() const { return key_; }

  void Add(const Sides& sides) {
    Append(sources_, static_cast<uint32_t>(sides[0].size()));
    for (const std::span<const ItemId> side : sides) {
      key_ = MixKey(key_, side.size());
      for (const ItemId item : side) {
        key_ = MixKey(key_, item);
        if (ranks_[item] == kUnused) {
          ranks_[item] = static_cast<Rank>(census_.frequent_count++);
          census_.items.push_back(item);
        }
        Append(members_.values, ranks_[item]);
      }
    }
    members_.EndRow();
  }

  // Of each result, where `between(x, y)` is the distance sum of two items.
  template <typename Between>
  std::vector<double> Distances(Between between) const {
    auto distances = Filled<double>(sources_.size());
    for (size_t i = 0; i < distances.size(); ++i) {
      for (const Rank x : members_[i].first(sources_[i])) {
        for (const Rank y : members_[i]) distances[i] += between(x, y);
      }
    }
    return distances;
  }

 private:
  static constexpr Rank kUnused = ~Rank{0};

  Census census_;            // Its frequencies are not kept up.
  std::vector<Rank> ranks_;  // By item.
  Rows<Rank> members_;
  std::vector<uint32_t> sources_;  // How many of them are measured from.
  uint64_t key_ = 0;
};

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_BATCH_H_
