#ifndef LODE_CORE_SEARCH_BRANCH_H_
#define LODE_CORE_SEARCH_BRANCH_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/afford.h"
#include "core/search/context.h"
#include "core/search/overseer.h"
#include "core/search/parallel.h"
#include "core/search/portion.h"
#include "core/search/sampler.h"
#include "core/search/shard.h"

namespace lode {

// A node of a search tree. Walking a tree through Explore() gives a miner
// threads, stopping, progress, shards, pauses, checkpoints and estimates.
//
// Each branch has a share of the estimated work, by which it falls to one shard
// or to several. So the tree and its costs must depend on the input alone: a
// bound that moves while the search runs may skip a branch, but not reshape
// one. A node may be visited again on the way to others, and is not owned then.
class Branch {
 public:
  // The root of a tree that makes `share` of the job's progress. It reports
  // nothing once it has explored. If a context has several, one after another,
  // each has its own `key`.
  explicit Branch(SearchContext& context,
                  uint64_t share = SearchContext::kAllWork, uint64_t key = 0);

  // The root of a side search, which adds to no progress and no checkpoint,
  // and is never sampled or paused.
  Branch(SearchContext& context, const Stretch& stretch)
      : context_(context), stretch_(stretch) {}

  // Whether a result found right here is this search's to report.
  bool owned() const {
    return route_.has_node() &&
           (stretch_.is_undivided() || stretch_.StartsInShard());
  }

  // Whether no part of it is left to another run, or was done by one.
  bool has_all() const { return route_.has_all(); }

  // Calls `visit(i, child)` for this search's part of `count` children, perhaps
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

    std::vector<uint32_t> unbegun;
    const auto visit_child = [&](size_t i) {
      if (context_.stopped()) return;
      const uint64_t own = cost(i) + 1;
      Branch child(
          *this, i, PartOf(share_, own, total),
          is_divided ? stretch_.Part(costs_before[i], own, total) : stretch_);
      if (!child.route_.has_any()) return;
      if (!is_divided || child.stretch_.TouchesShard()) {
        if (overseer_ != nullptr && overseer_->is_pausing())
          return child.HandBack(unbegun);
        child.Enter([&] { visit(i, child); });
      }
      if (!child.explored_ && child.share_ > 0 && child.route_.has_all() &&
          !context_.stopped()) {
        context_.AddProgress(child.share_);
      }
    };
    MindTop();
    do {
      if (sampler_ != nullptr) {
        sampler_->DrawChildren(count, cost, visit_child);
      } else if (total >= kCostWorthThreads) {
        ParallelFor(count, visit_child);
      } else {
        for (size_t i = 0; i < count; ++i) visit_child(i);
      }
      if (!unbegun.empty()) HandBackChildren(unbegun);
    } while (parent_ == nullptr && GoesOnAfterPause());
    if (overseer_ != nullptr) top_changes_ = overseer_->top_changes();
  }

 private:
  static constexpr uint64_t kCostWorthThreads = 4096;
  static constexpr uint64_t kShareWorthCheckpoint =
      SearchContext::kAllWork >> 20;

  Branch(const Branch& parent, size_t place, uint64_t share,
         const Stretch& stretch)
      : context_(parent.context_),
        parent_(&parent),
        place_(place),
        share_(share),
        stretch_(stretch),
        route_(parent.route_.To(place)),
        sampler_(parent.sampler_),
        overseer_(parent.overseer_) {}

  template <typename Visit>
  void Enter(Visit visit) {
    Checkpoint* const checkpoint = share_ >= kShareWorthCheckpoint
                                       ? context_.options().checkpoint
                                       : nullptr;
    if (checkpoint != nullptr && checkpoint->WasFinished(Key())) return;
    if (overseer_ != nullptr) {
      top_changes_ = overseer_->top_changes();
      if (route_.has_node() &&
          (parent_->parent_ == nullptr || !parent_->route_.has_all())) {
        overseer_->NoteWork();
      }
    }
    visit();
    MindTop();
    if (checkpoint != nullptr && !context_.stopped()) checkpoint->Finish(Key());
  }

  // If the top has changed while this node ran, it may have been the cause.
  void MindTop() const {
    if (overseer_ != nullptr && overseer_->top_changes() != top_changes_ &&
        owned() && overseer_->takes_revisits()) {
      overseer_->Revisit(Path());
    }
  }

  uint64_t Key() const;  // Of its path.
  std::vector<uint32_t> Path() const;
  // A whole child joins its `unbegun` siblings, which go back together.
  void HandBack(std::vector<uint32_t>& unbegun) const;
  void HandBackChildren(std::vector<uint32_t>& unbegun) const;
  bool GoesOnAfterPause();

  SearchContext& context_;
  const Branch* parent_ = nullptr;
  uint64_t place_ = 0;  // Among its parent's children; or a root's key.
  uint64_t share_ = 0;  // Of SearchContext::kAllWork.
  Stretch stretch_;
  Route route_;
  Sampler* sampler_ = nullptr;
  Overseer* overseer_ = nullptr;
  uint64_t top_changes_ = 0;  // When the node's own work last began.
  bool explored_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_BRANCH_H_
