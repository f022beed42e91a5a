#include "core/search/portion.h"

#include <algorithm>

namespace lode {

void AddChildren(const std::vector<uint32_t>& path,
                 std::vector<uint32_t> children, Portion& portion) {
  std::ranges::sort(children);
  for (size_t i = 0; i < children.size();) {
    const size_t start = i++;
    const uint32_t step =
        i < children.size() ? children[i] - children[start] : 1;
    while (i < children.size() && children[i] - children[i - 1] == step) ++i;
    portion.push_back(
        {path, children[start], static_cast<uint32_t>(i - start), step});
  }
}

Route Route::Narrowed(size_t child) const {
  // The node's own limbs come before those further down.
  const auto below = std::ranges::partition_point(
      limbs_, [&](const Limb& limb) { return limb.path.size() == depth_; });
  if (std::any_of(limbs_.begin(), below,
                  [&](const Limb& limb) { return limb.Has(child); })) {
    return {};
  }
  Route route;
  route.limbs_ = std::ranges::equal_range(
      below, limbs_.end(), child, {},
      [&](const Limb& limb) -> size_t { return limb.path[depth_]; });
  route.depth_ = depth_ + 1;
  return route;
}

}  // namespace lode
