#include "core/sharing/root_links.h"

#include <algorithm>

#include "core/search/bit_set.h"
#include "core/search/parallel.h"

namespace lode::sharing {
namespace {

constexpr VertexId kBlockVertices = 512;

// A vertex's items folded into a few bits. Most edges of a large graph share
// too little, and this shows it without a look at their lists.
struct Signature {
  using Bits = BitSet<2>;

  static Signature Of(std::span<const ItemId> items) {
    Signature signature{};
    for (const ItemId item : items) signature.bits.Add(item % Bits::kCapacity);
    signature.hidden = items.size() - signature.bits.Count();
    return signature;
  }

  // A common item either is the first on its bit, or is hidden at both ends.
  uint64_t MostInCommon(const Signature& other) const {
    return (bits & other.bits).Count() + std::min(hidden, other.hidden);
  }

  Bits bits;
  uint64_t hidden;  // Items that fell on a bit already set.
};

class BlockMaker {
 public:
  BlockMaker(const Graph& graph, const std::vector<Signature>& signatures,
             uint32_t min_items)
      : graph_(graph),
        signatures_(signatures),
        min_items_(min_items),
        held_(graph.item_count()) {}

  void AddLinksOf(VertexId u, bool with_vertex, RootLinks::Block& block) {
    if (graph_.items(u).size() < min_items_) return;
    for (const ItemId item : graph_.items(u)) held_[item] = 1;
    if (with_vertex) AddLink(u, u, block);
    const std::span<const VertexId> neighbors = graph_.neighbors(u);
    for (auto v = std::ranges::upper_bound(neighbors, u); v != neighbors.end();
         ++v) {
      if (signatures_[u].MostInCommon(signatures_[*v]) >= min_items_) {
        AddLink(u, *v, block);
      }
    }
    for (const ItemId item : graph_.items(u)) held_[item] = 0;
  }

 private:
  void AddLink(VertexId u, VertexId v, RootLinks::Block& block) {
    const std::span<const ItemId> items = graph_.items(v);
    if (common_.size() < items.size()) common_.resize(items.size());
    size_t count = 0;
    for (const ItemId item : items) {
      common_[count] = item;
      count += held_[item];
    }
    if (count < min_items_) return;
    block.origins.push_back({nullptr, nullptr, u, v});
    block.items.values.insert(block.items.values.end(), common_.data(),
                              common_.data() + count);
    block.items.EndRow();
  }

  const Graph& graph_;
  const std::vector<Signature>& signatures_;
  const uint32_t min_items_;
  std::vector<uint8_t> held_;  // By item: 1 if the vertex at hand holds it.
  std::vector<ItemId> common_;
};

}  // namespace

RootLinks MakeRootLinks(const Graph& graph, uint32_t min_items,
                        bool with_vertices, const SearchContext& context) {
  RootLinks root;
  root.blocks.resize(graph.vertex_count() / kBlockVertices + 1);
  const auto for_each_vertex = [&](size_t block, auto visit) {
    const size_t end =
        std::min<size_t>((block + 1) * kBlockVertices, graph.vertex_count());
    for (size_t v = block * kBlockVertices; v < end && !context.stopped();
         ++v) {
      visit(static_cast<VertexId>(v));
    }
  };

  std::vector<Signature> signatures(graph.vertex_count());
  ParallelFor(root.blocks.size(), [&](size_t block) {
    for_each_vertex(block, [&](VertexId v) {
      if (graph.items(v).size() >= min_items) {
        signatures[v] = Signature::Of(graph.items(v));
      }
    });
  });

  WorkerLocal<BlockMaker> makers;
  ParallelFor(root.blocks.size(), [&](size_t block) {
    BlockMaker& maker = makers.Get(graph, signatures, min_items);
    for_each_vertex(block, [&](VertexId u) {
      maker.AddLinksOf(u, with_vertices, root.blocks[block]);
    });
  });

  size_t link_count = 0;
  for (const RootLinks::Block& block : root.blocks) {
    link_count += block.origins.size();
  }
  root.links.reserve(link_count);
  for (const RootLinks::Block& block : root.blocks) {
    for (size_t i = 0; i < block.origins.size(); ++i) {
      const Origin& origin = block.origins[i];
      root.links.push_back({origin.u, origin.v, 1, &origin, block.items[i]});
    }
  }
  return root;
}

}  // namespace lode::sharing
