// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SEARCH_PORTION_H_
#define LODE_CORE_SEARCH_PORTION_H_

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace lode {

// Some children of one node of a search tree, with all that lies below them:
// `count` of them, from `first`, `step` apart. With none, it is the node alone.
struct Limb {
  bool is_node() const { return count == 0; }
  bool Has(uint64_t child) const {
    return child >= first && (child - first) % step == 0 &&
           (child - first) / step < count;
  }

  friend auto operator<=>(const Limb&, const Limb&) = default;

  std::vector<uint32_t> path;  // The child to take at each node from the root.
  uint32_t first = 0;
  uint32_t count = 0;
  uint32_t step = 1;
};

// A part of a search tree.
using Portion = std::vector<Limb>;

// Adds those `children` of the node at `path`, in few limbs.
void AddChildren(const std::vector<uint32_t>& path,
                 std::vector<uint32_t> children, Portion& portion);

// What a portion has of one node, and of all below it.
class Route {
 public:
  Route() = default;  // It has all.
  // For the root. The portion is sorted, and must outlive its routes.
  explicit Route(const Portion& portion) : limbs_(portion), depth_(0) {}

  bool has_all() const { return depth_ == kAll; }
  bool has_any() const { return has_all() || !limbs_.empty(); }
  bool has_node() const {
    return has_all() || (!limbs_.empty() && limbs_[0].is_node() &&
                         limbs_[0].path.size() == depth_);
  }
  // Of one that does not have all.
  std::span<const Limb> limbs() const { return limbs_; }

  Route To(size_t child) const { return has_all() ? *this : Narrowed(child); }

 private:
  static constexpr size_t kAll = ~size_t{0};

  Route Narrowed(size_t child) const;

  std::span<const Limb> limbs_;  // Those whose paths lead through the node.
  size_t depth_ = kAll;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_PORTION_H_
