#ifndef LODE_CORE_SHARING_ITEM_LISTS_H_
#define LODE_CORE_SHARING_ITEM_LISTS_H_

#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace lode {

// Removes from `items` those that `other` lacks. Both are sorted.
inline void KeepCommon(std::vector<ItemId>& items,
                       std::span<const ItemId> other) {
  size_t kept = 0;
  // Without branches, as which list moves on cannot be predicted.
  for (size_t i = 0, j = 0; i < items.size() && j < other.size();) {
    const ItemId mine = items[i];
    const ItemId theirs = other[j];
    items[kept] = mine;
    kept += mine == theirs ? 1 : 0;
    i += mine <= theirs ? 1 : 0;
    j += theirs <= mine ? 1 : 0;
  }
  items.resize(kept);
}

}  // namespace lode

#endif  // LODE_CORE_SHARING_ITEM_LISTS_H_
