// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_HOLDER_INDEX_H_
#define LODE_CORE_FINDINGS_HOLDER_INDEX_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/search/bit_set.h"

namespace lode {

// Finds the vertices that hold all of an itemset. They are known by their
// places in an order that puts those with most items first, so that a large
// itemset looks at few. Immutable, and so thread-safe.
class HolderIndex {
 public:
  explicit HolderIndex(const Graph& graph);

  // By place. Those with no items have none.
  std::span<const VertexId> vertices() const { return vertices_; }

  // About how many steps Find() takes for each of `items`.
  size_t Cost(std::span<const ItemId> items) const {
    return places_[Rarest(items)].size();
  }

  // Replaces `places` with those of the holders. `items` is not empty.
  void Find(std::span<const ItemId> items, std::vector<uint32_t>& places) const;

 private:
  using Chunk = BitSet<8>;
  static constexpr size_t kNoRow = ~size_t{0};

  ItemId Rarest(std::span<const ItemId> items) const;
  void KeepHolders(ItemId item, std::vector<uint32_t>& places) const;

  std::vector<VertexId> vertices_;
  std::vector<uint32_t> holding_;  // By n: the vertices with n items or more.
  Rows<uint32_t> places_;          // By item, rising.
  // The same as rows of bits, for all but the rare items of a large graph.
  std::vector<size_t> rows_;  // By item: where its row starts, or kNoRow.
  std::vector<Chunk> chunks_;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_HOLDER_INDEX_H_
