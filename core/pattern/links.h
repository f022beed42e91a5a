// Internal: not part of Lode's public interface.

// How the searches see directions. All that joins two vertices of a directed
// pattern, be it one edge or two opposite ones, is *folded* into one edge,
// whose label says what that is as seen from its `from` end. So the searches
// deal with simple graphs alone, and differ in just this: from an edge's other
// end its label is Reversed(), and it may count as two.
//
// Where the data has opposite edges, a pattern can lie on either, or on both.
// So a ranked graph has three arcs there.

#ifndef LODE_CORE_PATTERN_LINKS_H_
#define LODE_CORE_PATTERN_LINKS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/pattern/pattern.h"

namespace lode::subgraph {

// The two highest bits of a label. In the last two kinds, which look different
// from each end, the lowest bit tells the end.
enum class LinkKind : uint8_t { kUndirected, kEven, kUneven, kOneWay };

constexpr uint32_t LinkLabel(LinkKind kind, uint32_t number) {
  return static_cast<uint32_t>(kind) << 30 | number << 1;
}

constexpr uint32_t Reversed(uint32_t label) { return label ^ (label >> 31); }

constexpr bool IsTwoWay(uint32_t label) {
  return label >= LinkLabel(LinkKind::kEven, 0) &&
         label < LinkLabel(LinkKind::kOneWay, 0);
}

// As the user counts them, whether it is folded or not.
inline size_t EdgeCount(const Pattern& pattern) {
  return pattern.edges.size() +
         std::ranges::count_if(pattern.edges, IsTwoWay, &PatternEdge::label);
}

// The labels of the edges between two vertices, of which one may be kNoEdge.
struct Link {
  bool is_two_way() const { return ahead != kNoEdge && back != kNoEdge; }
  // From the end by which a table lists it.
  Link Upright() const {
    return {std::min(ahead, back), std::max(ahead, back)};
  }

  auto operator<=>(const Link&) const = default;

  template <typename H>
  friend H AbslHashValue(H hash, const Link& link) {
    return H::combine(std::move(hash), link.ahead, link.back);
  }

  LabelId ahead;
  LabelId back;
};

// Gives links their labels.
class LinkTable {
 public:
  static constexpr uint32_t kAbsent = ~uint32_t{0};

  LinkTable() = default;
  // Distinct and upright. The labels of one kind keep their order.
  explicit LinkTable(std::vector<Link> links);
  // Those of a directed pattern, in the order of their own labels.
  static LinkTable Of(const Pattern& pattern);

  uint32_t LabelOf(const Link& link) const;
  Link operator[](uint32_t label) const;

  // Whether the first is the second with an opposite edge added.
  bool Reciprocates(uint32_t two_way, uint32_t one_way) const;

  // None if one of its links is absent. Each of these undoes the other, and
  // keeps a DFS code one.
  std::optional<Pattern> Fold(const Pattern& directed) const;
  void Unfold(Pattern& folded) const;

 private:
  std::vector<Link> links_;                        // By number.
  std::vector<std::pair<Link, uint32_t>> labels_;  // Sorted.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_LINKS_H_
