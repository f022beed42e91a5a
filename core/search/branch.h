#ifndef LODE_CORE_SEARCH_BRANCH_H_
#define LODE_CORE_SEARCH_BRANCH_H_

#include <cstdint>
#include <vector>

#include "base/afford.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "core/search/sampler.h"
#include "core/search/shard.h"

namespace lode {

// A node of a search tree. Walking a tree through Explore() gives a miner
// threads, stopping, progress, shards, checkpoints and estimates.
//
// Each branch has a share of the estimated work, by which it falls to one shard
// or to several. So the tree and its costs must depend on the input alone: a
// bound that moves while the search runs may skip a branch, but not reshape
// one.
class Branch {
 public:
  // The root of a tree that makes `share` of the job's progress.
  explicit Branch(SearchContext& context,
                  uint64_t share = SearchContext::kAllWork)
      : Branch(context, 0, share, Stretch(context.options().shard, 0),
               context.options().sampler) {}

  // The root of a side search, which adds to no progress and no checkpoint,
  // and is never sampled.
  Branch(SearchContext& context, const Stretch& stretch)
      : Branch(context, 0, 0, stretch, nullptr) {}

  // Whether a result found right here is this shard's to report.
  bool owned() const {
    return stretch_.is_undivided() || stretch_.StartsInShard();
  }

  // Calls `visit(i, child)` for this shard's part of `count` children, perhaps
  // on several threads, until the search stops. `cost(i)` estimates the child's
  // work in steps of a few nanoseconds. At most one call for each branch.
  template <typename Cost, typename Visit>
  void Explore(size_t count, Cost cost, Visit visit) {
    if (count == 0) return;
    Afford();
    explored_ = true;
    const bool is_divided = !stretch_.is_undivided();
    std::vector<uint64_t> costs_before;
    uint64_t total = 0;
    for (size_t i = 0; i < count; ++i) {
      if (is_divided) Append(costs_before, total);
      total += cost(i) + 1;
    }

    const auto visit_child = [&](size_t i) {
      if (context_.stopped()) return;
      const uint64_t own = cost(i) + 1;
      Branch child(
          context_, MixKey(key_, i), PartOf(share_, own, total),
          is_divided ? stretch_.Part(costs_before[i], own, total) : stretch_,
          sampler_);
      if (!is_divided || child.stretch_.TouchesShard()) {
        child.UnlessFinished([&] { visit(i, child); });
      }
      if (!child.explored_ && child.share_ > 0 && !context_.stopped()) {
        context_.AddProgress(child.share_);
      }
    };
    if (sampler_ != nullptr) {
      sampler_->DrawChildren(count, cost, visit_child);
    } else if (total >= kCostWorthThreads) {
      ParallelFor(count, visit_child);
    } else {
      for (size_t i = 0; i < count; ++i) visit_child(i);
    }
  }

 private:
  static constexpr uint64_t kCostWorthThreads = 4096;
  static constexpr uint64_t kShareWorthCheckpoint =
      SearchContext::kAllWork >> 20;

  Branch(SearchContext& context, uint64_t key, uint64_t share,
         const Stretch& stretch, Sampler* sampler)
      : context_(context),
        key_(key),
        share_(share),
        stretch_(stretch),
        sampler_(sampler) {}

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
  Stretch stretch_;
  Sampler* sampler_;
  bool explored_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_BRANCH_H_
