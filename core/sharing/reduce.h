#ifndef LODE_CORE_SHARING_REDUCE_H_
#define LODE_CORE_SHARING_REDUCE_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "base/afford.h"
#include "core/search/arena.h"
#include "core/sharing/components.h"
#include "core/sharing/filter.h"
#include "core/sharing/link.h"

namespace lode::sharing {

// Makes a branch's links fewer, while every set of its open items keeps its
// components, their weights and what they share. For one thread.
class Reducer {
 public:
  explicit Reducer(size_t node_count)
      : numbers_(Filled(node_count, kNone)), sets_(node_count) {}

  // Drops the links with fewer than `needed` open items, which no result below
  // can hold; contracts nodes; and merges links that have become alike.
  template <size_t kWords>
  std::span<const BitLink<kWords>> Reduce(
      std::span<const BitLink<kWords>> parent, Selection selection,
      const BitSet<kWords>& open, size_t needed, Arena& arena) {
    auto links = arena.Allocate<BitLink<kWords>>(selection.size());
    size_t kept = 0;
    ForEachWhere(
        selection.size(),
        [&](size_t i) {
          return (parent[selection[i]].items & open).Count() >= needed;
        },
        [&](size_t i) { links[kept++] = parent[selection[i]]; });
    links = links.first(kept);
    if (kept <= 1) return links;
    Contract(links, RenumberNodes(links), open, arena);
    return Merge(links, open, arena);
  }

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  // Returns the number of nodes.
  template <typename L>
  size_t RenumberNodes(std::span<L> links) {
    nodes_.clear();
    MakeRoom(nodes_, std::min(2 * links.size(), numbers_.size()));
    const auto renumber = [&](NodeId& node) {
      if (numbers_[node] == kNone) {
        numbers_[node] = static_cast<NodeId>(nodes_.size());
        nodes_.push_back(node);
      }
      node = numbers_[node];
    };
    for (L& link : links) {
      renumber(link.u);
      renumber(link.v);
    }
    for (const NodeId node : nodes_) numbers_[node] = kNone;
    return nodes_.size();
  }

  // If a link has every open item that occurs at one of its ends, it is present
  // whenever anything is there. That end is then never apart from the other,
  // and can be folded into it; the link becomes a loop.
  template <size_t kWords>
  void Contract(std::span<BitLink<kWords>> links, size_t node_count,
                const BitSet<kWords>& open, Arena& arena) {
    const Arena::Scope scope(arena);
    const auto occurring = arena.Allocate<BitSet<kWords>>(node_count);
    for (NodeId node = 0; node < node_count; ++node) {
      occurring[node] = {};
      sets_.Reset(node);
    }
    for (const BitLink<kWords>& link : links) {
      occurring[link.u] |= link.items & open;
      occurring[link.v] |= link.items & open;
    }
    for (const BitLink<kWords>& link : links) {
      const NodeId u = sets_.Find(link.u);
      const NodeId v = sets_.Find(link.v);
      if (occurring[u] == (link.items & open)) {
        sets_.Attach(u, v);
      } else if (occurring[v] == (link.items & open)) {
        sets_.Attach(v, u);
      }
    }
    for (BitLink<kWords>& link : links) {
      const NodeId u = sets_.Find(link.u);
      const NodeId v = sets_.Find(link.v);
      link.u = std::min(u, v);
      link.v = std::max(u, v);
    }
  }

  // Links with the same ends and open items come and go together. Of their
  // other items, only those of all can be shared by a component.
  template <size_t kWords>
  std::span<BitLink<kWords>> Merge(std::span<BitLink<kWords>> links,
                                   const BitSet<kWords>& open, Arena& arena) {
    const int bits = static_cast<int>(std::bit_width(2 * links.size()));
    const size_t mask = (size_t{1} << bits) - 1;
    table_.clear();
    MakeRoom(table_, mask + 1);
    table_.assign(mask + 1, kNone);
    uint32_t count = 0;
    for (BitLink<kWords> link : links) {  // A copy, as `links` is refilled.
      const BitSet<kWords> items = link.items & open;
      const auto alike = [&](const BitLink<kWords>& other) {
        return other.u == link.u && other.v == link.v &&
               (other.items & open) == items;
      };
      const uint64_t ends = (uint64_t{link.u} << 32) | link.v;
      size_t slot = items.Hash(ends * 0xBF58476D1CE4E5B9) >> (64 - bits);
      while (table_[slot] != kNone && !alike(links[table_[slot]])) {
        slot = (slot + 1) & mask;
      }
      if (table_[slot] == kNone) {
        table_[slot] = count;
        links[count++] = link;
        continue;
      }
      BitLink<kWords>& first = links[table_[slot]];
      Origin& both = arena.Allocate<Origin>(1).front();
      both = {first.origin, link.origin, 0, 0};
      first.origin = &both;
      first.weight += link.weight;
      first.items &= link.items;
    }
    return links.first(count);
  }

  std::vector<NodeId> numbers_;  // By old node; all kNone between calls.
  std::vector<NodeId> nodes_;
  NodeSets sets_;
  std::vector<uint32_t> table_;  // Open addressing, into the merged links.
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_REDUCE_H_
