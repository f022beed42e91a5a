#include "core/sharing/prefix_tree.h"

#include <algorithm>

#include "base/afford.h"

namespace lode::sharing {
namespace {

uint64_t Folded(ItemId item) { return uint64_t{1} << (item % 64); }

}  // namespace

PrefixTree::PrefixTree(std::span<const Iss> table) {
  std::vector<uint32_t> path;
  const auto climb_to = [&](size_t depth) {
    while (path.size() > depth) {
      Node& node = nodes_[path.back()];
      node.end = static_cast<uint32_t>(nodes_.size());
      path.pop_back();
      if (!path.empty()) nodes_[path.back()].below |= node.below;
    }
  };
  for (uint32_t place = 0; place < table.size(); ++place) {
    const std::vector<ItemId>& items = table[place].items;
    uint32_t depth = 0;
    while (depth < std::min(path.size(), items.size()) &&
           nodes_[path[depth]].item == items[depth]) {
      ++depth;
    }
    climb_to(depth);
    for (; depth < items.size(); ++depth) {
      path.push_back(static_cast<uint32_t>(nodes_.size()));
      Append(nodes_, {items[depth], depth + 1, 0, place, Folded(items[depth])});
    }
  }
  climb_to(0);
  Append(nodes_, {0, 0, 0, static_cast<uint32_t>(table.size()), 0});
}

void PrefixTree::FindSupersets(std::span<const ItemId> items,
                               std::vector<uint32_t>& places) const {
  std::vector<uint64_t> rest(items.size() + 1);  // items[i...], folded.
  for (size_t i = items.size(); i-- > 0;) {
    rest[i] = rest[i + 1] | Folded(items[i]);
  }
  std::vector<size_t> matched = {0};  // By depth: how many the path has.
  for (uint32_t at = 0; at + 1 < nodes_.size();) {
    const Node& node = nodes_[at];
    size_t count = matched[node.depth - 1];
    if (node.item > items[count] || (rest[count] & ~node.below) != 0) {
      at = node.end;
      continue;
    }
    if (node.item == items[count] && ++count == items.size()) {
      at = node.end;
      for (uint32_t place = node.first_place; place < nodes_[at].first_place;
           ++place) {
        Append(places, place);
      }
      continue;
    }
    if (matched.size() == node.depth) matched.push_back(0);
    matched[node.depth] = count;
    ++at;
  }
}

}  // namespace lode::sharing
