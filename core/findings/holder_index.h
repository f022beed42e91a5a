// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_HOLDER_INDEX_H_
#define LODE_CORE_FINDINGS_HOLDER_INDEX_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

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

  // `items` is not empty in any of these.

  // The first of those that fewest vertices hold.
  ItemId Rarest(std::span<const ItemId> items) const;
  size_t frequency(ItemId item) const { return places_[item].size(); }

  // Gives `take` the places of the holders, some at a time and in `scratch`,
  // for as long as it returns true.
  void Find(std::span<const ItemId> items, std::vector<uint32_t>& scratch,
            absl::FunctionRef<bool(std::span<const uint32_t>)> take) const;

 private:
  using Chunk = BitSet<8>;
  static constexpr size_t kNoRow = ~size_t{0};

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
