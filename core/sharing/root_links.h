#ifndef LODE_CORE_SHARING_ROOT_LINKS_H_
#define LODE_CORE_SHARING_ROOT_LINKS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/search/context.h"
#include "core/sharing/link.h"

namespace lode::sharing {

// The links at which the search starts: a node is one vertex, and items are
// ItemIds.
struct RootLinks {
  // What the links of some consecutive vertices point into.
  struct Block {
    std::vector<Origin> origins;
    Rows<ItemId> items;
  };

  size_t node_count = 0;
  std::vector<ListLink> links;
  std::vector<Block> blocks;
};

// A link for each edge whose ends share `min_items` and, `with_vertices`, a
// loop for each vertex that holds as many. Incomplete if the search stops.
RootLinks MakeRootLinks(const Graph& graph, uint32_t min_items,
                        bool with_vertices, const SearchContext& context);

// The same, where the vertices hold `items` in place of their own. A vertex's
// loop weighs `loop_weight`, and each of `marked` has one more, of kMark. If
// `min_edges` is 2 or more, edges and their items may be left out where no
// result can have them.
RootLinks MakeRootLinks(const Graph& graph, const Rows<ItemId>& items,
                        uint32_t min_items, uint64_t min_edges,
                        std::optional<uint64_t> loop_weight,
                        std::span<const VertexId> marked,
                        const SearchContext& context);

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_ROOT_LINKS_H_
