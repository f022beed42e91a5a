#include "core/search/branch.h"

#include <algorithm>
#include <utility>

namespace lode {

Branch::Branch(SearchContext& context, uint64_t share, uint64_t key)
    : context_(context),
      place_(key),
      share_(share),
      stretch_(context.options().shard, 0),
      sampler_(context.options().sampler),
      overseer_(context.options().overseer) {
  if (overseer_ == nullptr) return;
  route_ = overseer_->Begin(context, key);
  top_changes_ = overseer_->top_changes();
}

uint64_t Branch::Key() const {
  return parent_ == nullptr ? place_ : MixKey(parent_->Key(), place_);
}

std::vector<uint32_t> Branch::Path() const {
  std::vector<uint32_t> path;
  for (const Branch* at = this; at->parent_ != nullptr; at = at->parent_)
    path.push_back(static_cast<uint32_t>(at->place_));
  std::ranges::reverse(path);
  return path;
}

void Branch::HandBack(std::vector<uint32_t>& unbegun) const {
  if (!route_.has_all()) return overseer_->TakeBack(route_.limbs());
  const MutexLock lock(overseer_->mutex_);
  Append(unbegun, static_cast<uint32_t>(place_));
}

void Branch::HandBackChildren(std::vector<uint32_t>& unbegun) const {
  Portion children;
  AddChildren(Path(), std::exchange(unbegun, {}), children);
  overseer_->TakeBack(children);
}

bool Branch::GoesOnAfterPause() {
  if (overseer_ == nullptr) return false;
  const std::optional<Route> rest = overseer_->GoOn(context_);
  // The last route has lost its limbs, and the root has had its turn.
  static const Portion kNothing;
  route_ = rest.value_or(Route(kNothing));
  return rest.has_value();
}

}  // namespace lode
