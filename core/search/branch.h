#ifndef LODE_CORE_SEARCH_BRANCH_H_
#define LODE_CORE_SEARCH_BRANCH_H_

#include <algorithm>
#include <cstdint>

#include "core/search/context.h"
#include "core/search/parallel.h"
#include "core/search/shard.h"

namespace lode {

// A node of a search tree. Walking a tree through Explore() gives a miner
// threads, stopping, progress, shards and checkpoints.
//
// Each branch has a share of the estimated work. All shards walk the branches
// with a large share, and each smaller one belongs, whole, to one shard. So the
// tree and its costs must depend on the input alone: a bound that moves while
// the search runs may skip a branch, but not reshape one.
class Branch {
 public:
  // The root of a tree that makes `share` of the job's progress.
  explicit Branch(SearchContext& context,
                  uint64_t share = SearchContext::kAllWork)
      : Branch(context, 0, share, context.options().shard.count == 1) {}

  // Whether a result found right here is this shard's to report.
  bool owned() const { return whole_ || context_.options().shard.Owns(key_); }

  // Calls `visit(i, child)` for this shard's part of `count` children, perhaps
  // on several threads, until the search stops. `cost(i)` estimates the child's
  // work in steps of a few nanoseconds. At most one call for each branch.
  template <typename Cost, typename Visit>
  void Explore(size_t count, Cost cost, Visit visit) {
    if (count == 0) return;
    explored_ = true;
    uint64_t total = 0;
    for (size_t i = 0; i < count; ++i) total += cost(i) + 1;

    const auto visit_child = [&](size_t i) {
      if (context_.stopped()) return;
      Branch child = Child(i, cost(i) + 1, total);
      if (!child.whole_ || whole_ ||
          context_.options().shard.Owns(child.key_)) {
        child.UnlessFinished([&] { visit(i, child); });
      }
      if (!child.explored_ && child.share_ > 0 && !context_.stopped()) {
        context_.AddProgress(child.share_);
      }
    };
    if (total >= kCostWorthThreads) {
      ParallelFor(count, visit_child);
    } else {
      for (size_t i = 0; i < count; ++i) visit_child(i);
    }
  }

 private:
  static constexpr uint64_t kCostWorthThreads = 4096;
  static constexpr uint64_t kPiecesPerShard = 64;
  static constexpr uint64_t kShareWorthCheckpoint =
      SearchContext::kAllWork >> 20;

  Branch(SearchContext& context, uint64_t key, uint64_t share, bool whole)
      : context_(context), key_(key), share_(share), whole_(whole) {}

  Branch Child(size_t index, uint64_t cost, uint64_t total) const {
    const auto share = static_cast<uint64_t>(static_cast<double>(share_) *
                                             static_cast<double>(cost) /
                                             static_cast<double>(total));
    if (whole_) return {context_, MixKey(key_, index), share, true};
    const uint64_t pieces = kPiecesPerShard * context_.options().shard.count;
    return {context_, MixKey(key_, index), share,
            share <= SearchContext::kAllWork / pieces};
  }

  template <typename Visit>
  void UnlessFinished(Visit visit) const {
    Checkpoint* const checkpoint = share_ >= kShareWorthCheckpoint
                                       ? context_.options().checkpoint
                                       : nullptr;
    if (checkpoint != nullptr && checkpoint->WasFinished(key_)) return;
    visit();
    if (checkpoint != nullptr && !context_.stopped()) checkpoint->Finish(key_);
  }

  SearchContext& context_;
  uint64_t key_;    // Of the path from the root.
  uint64_t share_;  // Of SearchContext::kAllWork.
  bool whole_;      // All below it belongs to one shard.
  bool explored_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_BRANCH_H_
