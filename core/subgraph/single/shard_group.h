#ifndef LODE_CORE_SUBGRAPH_SINGLE_SHARD_GROUP_H_
#define LODE_CORE_SUBGRAPH_SINGLE_SHARD_GROUP_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>

#include "core/pattern/pattern.h"
#include "core/search/shard.h"

namespace lode::subgraph {

struct Frequent;

// The shards that have grown the same patterns so far, in a search by levels.
// At first that is all of them. Whenever they have enough patterns, the group
// halves, and each half takes its part with all their descendants.
class ShardGroup {
 public:
  explicit ShardGroup(const Shard& shard) : place_(shard) {}

  bool is_alone() const { return place_.count == 1; }
  bool has_all() const { return given_away_.empty(); }

  // The work on one of the group's patterns, as its shards divide it.
  Stretch StretchOf(const Pattern& code) const;

  // Of the group's patterns of one size, those to grow here. `cost` estimates
  // the work below one, and must be the same on each shard.
  std::vector<Frequent*> Take(
      std::span<const std::unique_ptr<Frequent>> level,
      absl::FunctionRef<uint64_t(const Frequent&)> cost);

  // As if others had taken it.
  void GiveAway(const Pattern& code);

  // Whether the code descends from one that others took.
  bool IsForeign(const Pattern& code) const;

 private:
  Shard place_;                               // Within the group.
  absl::flat_hash_set<uint64_t> given_away_;  // The keys of codes.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_SHARD_GROUP_H_
