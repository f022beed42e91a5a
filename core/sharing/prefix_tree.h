#ifndef LODE_CORE_SHARING_PREFIX_TREE_H_
#define LODE_CORE_SHARING_PREFIX_TREE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/sharing/iss.h"

namespace lode::sharing {

// ROBIN's ISS prefix tree: each ISS's items are a path from the root.
// Immutable, and so thread-safe.
class PrefixTree {
 public:
  // `table` must be sorted by items.
  explicit PrefixTree(std::span<const Iss> table);

  // Appends the place in the table of each ISS that shares all of `items`.
  void FindSupersets(std::span<const ItemId> items,
                     std::vector<uint32_t>& places) const;

 private:
  // In preorder, so a subtree is a run of nodes and its ISSes a run of places.
  struct Node {
    ItemId item;
    uint32_t depth;  // The length of its path.
    uint32_t end;    // The first node after its subtree.
    uint32_t first_place;
    uint64_t below;  // The items of its subtree, folded into one word.
  };

  std::vector<Node> nodes_;  // And one more, which only ends the last run.
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_PREFIX_TREE_H_
