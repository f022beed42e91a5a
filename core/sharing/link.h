#ifndef LODE_CORE_SHARING_LINK_H_
#define LODE_CORE_SHARING_LINK_H_

// What the closure search works on in place of the graph. Deep in the search a
// node stands for many vertices, and a link for many edges.

#include <cstdint>
#include <span>

#include "core/graph/graph.h"
#include "core/search/bit_set.h"

namespace lode::sharing {

using NodeId = uint32_t;

// The graph's edges behind a link, as a tree with one at each leaf. A leaf with
// u == v is a vertex by itself.
struct Origin {
  bool is_leaf() const { return left == nullptr; }

  const Origin* left;
  const Origin* right;
  VertexId u;
  VertexId v;
};

// A vertex that every result must include has a loop of this weight, which is
// more than all edges have. So a least weight also asks for all such vertices,
// wherever contraction has put them.
inline constexpr uint64_t kMark = uint64_t{1} << 40;

inline uint64_t Unmarked(uint64_t weight) { return weight % kMark; }

// Present under each itemset that lies within `items`. May be a loop.
template <typename Items>
struct Link {
  NodeId u;
  NodeId v;
  uint64_t weight;  // The sum over the leaves of `origin`; an edge has 1.
  const Origin* origin;
  Items items;
};

// While a branch has many items, a link lists its own, in any order.
using ListLink = Link<std::span<const uint32_t>>;

// Once they are few, it holds them as bits.
template <size_t kWords>
using BitLink = Link<BitSet<kWords>>;

// Some of a branch's links, by their places.
using Selection = std::span<const uint32_t>;

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_LINK_H_
