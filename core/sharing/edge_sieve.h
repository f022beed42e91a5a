// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_EDGE_SIEVE_H_
#define LODE_CORE_SHARING_EDGE_SIEVE_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/search/buffer.h"
#include "core/search/context.h"
#include "core/sharing/signature.h"

namespace lode::sharing {

// Rules out most of the edges that no result can have, from signatures alone.
class EdgeSieve {
 public:
  struct Edge {
    VertexId u;
    VertexId v;
    Signature useful;  // Its bits cover what a result with the edge can share.
  };
  // Sorted, with `u` at most `v`, and in blocks that threads can share out.
  using Blocks = std::vector<std::vector<Edge>>;

  // The vertices hold `items`. The arguments must outlive the sieve.
  EdgeSieve(const Graph& graph, const Rows<ItemId>& items, uint32_t min_items,
            const SearchContext& context);

  // The edges whose ends may share `min_items` and, `with_loops`, a loop at
  // each vertex that may hold as many.
  Blocks Singly(bool with_loops) const;

  // Of those edges, the ones that may share as many with an edge beside them,
  // as each edge of a result with several does. Only what they may share with
  // such an edge is useful.
  Blocks InPairs() const;

 private:
  template <typename Visit>
  void ForEachBlock(Visit visit) const;
  template <typename Visit>
  Blocks Sift(bool upward_only, Visit visit) const;
  Blocks Merged(Blocks blocks) const;

  const Graph& graph_;
  const uint32_t min_items_;
  const SearchContext& context_;
  const size_t block_size_;
  const size_t block_count_;
  Buffer<Signature> signatures_;  // Empty ones for those with too few items.
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_EDGE_SIEVE_H_
