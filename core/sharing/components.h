#ifndef LODE_CORE_SHARING_COMPONENTS_H_
#define LODE_CORE_SHARING_COMPONENTS_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/afford.h"
#include "core/search/arena.h"
#include "core/sharing/link.h"

namespace lode::sharing {

// Disjoint sets of nodes. A node must be Reset() before its first use.
class NodeSets {
 public:
  explicit NodeSets(size_t node_count) : parents_(Filled<NodeId>(node_count)) {}

  void Reset(NodeId node) { parents_[node] = node; }

  NodeId Find(NodeId node) {
    while (parents_[node] != node) {
      node = parents_[node] = parents_[parents_[node]];
    }
    return node;
  }

  void Attach(NodeId root, NodeId other_root) { parents_[root] = other_root; }

 private:
  std::vector<NodeId> parents_;
};

struct Component {
  Selection links;
  uint64_t weight;
};

// Components whose links stand one after another in `links`.
struct Components {
  Components Only(size_t i) const {
    return {parts[i].links, parts[i].weight, parts.subspan(i, 1)};
  }

  Selection links;
  uint64_t weight;
  std::span<const Component> parts;
};

// Splits links into connected components. For one thread.
class Splitter {
 public:
  explicit Splitter(size_t node_count)
      : sets_(node_count), sums_(Filled<Sums>(node_count)) {}

  // The components of at least `min_weight`, in `arena` or in `selection`.
  template <typename L>
  Components Split(std::span<const L> links, Selection selection,
                   uint64_t min_weight, Arena& arena) {
    for (const uint32_t place : selection) {
      __builtin_prefetch(&sums_[links[place].u]);
      sets_.Reset(links[place].u);
      sets_.Reset(links[place].v);
    }
    for (const uint32_t place : selection) {
      const NodeId u = sets_.Find(links[place].u);
      const NodeId v = sets_.Find(links[place].v);
      sets_.Attach(std::max(u, v), std::min(u, v));
    }
    roots_.clear();
    MakeRoom(roots_, std::min(selection.size(), sums_.size()));
    for (const uint32_t place : selection) {
      const NodeId root = sets_.Find(links[place].u);
      if (sums_[root].links++ == 0) roots_.push_back(root);
      sums_[root].weight += links[place].weight;
    }
    const Components components =
        roots_.size() == 1 ? Whole(selection, min_weight, arena)
                           : Gather(links, selection, min_weight, arena);
    for (const NodeId root : roots_) sums_[root] = {};
    return components;
  }

 private:
  struct Sums {
    uint64_t weight = 0;
    uint32_t links = 0;
    uint32_t next = 0;  // Where the component's next link goes.
  };

  Components Whole(Selection selection, uint64_t min_weight, Arena& arena) {
    const uint64_t weight = sums_[roots_.front()].weight;
    if (Unmarked(weight) < min_weight) return {};
    const std::span<Component> parts = arena.Allocate<Component>(1);
    parts[0] = {selection, weight};
    return {selection, weight, parts};
  }

  template <typename L>
  Components Gather(std::span<const L> links, Selection selection,
                    uint64_t min_weight, Arena& arena) {
    const std::span<uint32_t> sorted =
        arena.Allocate<uint32_t>(selection.size());
    const std::span<Component> parts = arena.Allocate<Component>(roots_.size());
    size_t part_count = 0;
    uint32_t link_count = 0;
    uint64_t weight = 0;
    for (const NodeId root : roots_) {
      Sums& sums = sums_[root];
      if (Unmarked(sums.weight) < min_weight) continue;
      parts[part_count++] = {sorted.subspan(link_count, sums.links),
                             sums.weight};
      sums.next = link_count;
      link_count += sums.links;
      weight += sums.weight;
    }
    if (part_count == 0) return {};
    for (const uint32_t place : selection) {
      Sums& sums = sums_[sets_.Find(links[place].u)];
      if (Unmarked(sums.weight) >= min_weight) sorted[sums.next++] = place;
    }
    return {sorted.first(link_count), weight, parts.first(part_count)};
  }

  NodeSets sets_;
  std::vector<Sums> sums_;  // By root; all zero between calls.
  std::vector<NodeId> roots_;
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_COMPONENTS_H_
