#include "core/sharing/root_links.h"

#include <algorithm>

#include "base/afford.h"
#include "core/search/bit_set.h"
#include "core/search/parallel.h"

namespace lode::sharing {
namespace {

constexpr size_t kBlockNodes = 512;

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

// The vertices that hold enough items. At a high threshold they are few, and
// all that the search keeps for each node stays small.
struct Nodes {
  static constexpr NodeId kNone = ~NodeId{0};

  Nodes(const Rows<ItemId>& items, uint32_t min_items)
      : of(Filled(items.size(), kNone)) {
    for (VertexId v = 0; v < items.size(); ++v) {
      if (items[v].size() < min_items) continue;
      of[v] = static_cast<NodeId>(vertices.size());
      Append(vertices, v);
    }
    signatures = Filled<Signature>(vertices.size());
  }

  std::vector<NodeId> of;  // By vertex.
  std::vector<VertexId> vertices;
  std::vector<Signature> signatures;
};

class BlockMaker {
 public:
  BlockMaker(const Graph& graph, const Rows<ItemId>& items, const Nodes& nodes,
             uint32_t min_items)
      : graph_(graph),
        items_(items),
        nodes_(nodes),
        min_items_(min_items),
        held_(Filled<uint8_t>(graph.item_count())) {}

  void AddLinksOf(NodeId node, bool with_vertex, RootLinks::Block& block) {
    const VertexId u = nodes_.vertices[node];
    const Signature& signature = nodes_.signatures[node];
    for (const ItemId item : items_[u]) held_[item] = 1;
    if (with_vertex) AddLink(u, u, block);
    const std::span<const VertexId> neighbors = graph_.neighbors(u);
    for (auto v = std::ranges::upper_bound(neighbors, u); v != neighbors.end();
         ++v) {
      const NodeId other = nodes_.of[*v];
      if (other != Nodes::kNone &&
          signature.MostInCommon(nodes_.signatures[other]) >= min_items_) {
        AddLink(u, *v, block);
      }
    }
    for (const ItemId item : items_[u]) held_[item] = 0;
  }

 private:
  void AddLink(VertexId u, VertexId v, RootLinks::Block& block) {
    const std::span<const ItemId> items = items_[v];
    if (common_.size() < items.size()) common_.resize(items.size());
    size_t count = 0;
    for (const ItemId item : items) {
      common_[count] = item;
      count += held_[item];
    }
    if (count < min_items_) return;
    Append(block.origins, {nullptr, nullptr, u, v});
    MakeRoom(block.items.values, count);
    block.items.values.insert(block.items.values.end(), common_.data(),
                              common_.data() + count);
    block.items.EndRow();
  }

  const Graph& graph_;
  const Rows<ItemId>& items_;
  const Nodes& nodes_;
  const uint32_t min_items_;
  std::vector<uint8_t> held_;  // By item: 1 if the vertex at hand holds it.
  std::vector<ItemId> common_;
};

}  // namespace

RootLinks MakeRootLinks(const Graph& graph, uint32_t min_items,
                        bool with_vertices, const SearchContext& context) {
  return MakeRootLinks(
      graph, graph.arrays().items, min_items,
      with_vertices ? std::optional<uint64_t>(1) : std::nullopt, {}, context);
}

RootLinks MakeRootLinks(const Graph& graph, const Rows<ItemId>& items,
                        uint32_t min_items, std::optional<uint64_t> loop_weight,
                        std::span<const VertexId> marked,
                        const SearchContext& context) {
  Nodes nodes(items, min_items);
  RootLinks root = {.node_count = nodes.vertices.size()};
  root.blocks.resize(root.node_count / kBlockNodes + 1);
  const auto for_each_node = [&](size_t block, auto visit) {
    const size_t end = std::min((block + 1) * kBlockNodes, root.node_count);
    for (size_t node = block * kBlockNodes; node < end && !context.stopped();
         ++node) {
      visit(static_cast<NodeId>(node));
    }
  };

  ParallelFor(root.blocks.size(), [&](size_t block) {
    for_each_node(block, [&](NodeId node) {
      nodes.signatures[node] = Signature::Of(items[nodes.vertices[node]]);
    });
  });

  WorkerLocal<BlockMaker> makers;
  ParallelFor(root.blocks.size(), [&](size_t block) {
    BlockMaker& maker = makers.Get(graph, items, nodes, min_items);
    for_each_node(block, [&](NodeId node) {
      maker.AddLinksOf(node, loop_weight.has_value(), root.blocks[block]);
    });
  });

  size_t link_count = marked.size();
  for (const RootLinks::Block& block : root.blocks) {
    link_count += block.origins.size();
  }
  MakeRoom(root.links, link_count);
  for (const RootLinks::Block& block : root.blocks) {
    for (size_t i = 0; i < block.origins.size(); ++i) {
      const Origin& origin = block.origins[i];
      const uint64_t weight =
          origin.u == origin.v ? loop_weight.value_or(0) : 1;
      root.links.push_back({nodes.of[origin.u], nodes.of[origin.v], weight,
                            &origin, block.items[i]});
    }
  }
  std::vector<Origin>& marks = root.blocks.emplace_back().origins;
  marks.reserve(marked.size());  // So that none moves.
  for (const VertexId v : marked) {
    if (nodes.of[v] == Nodes::kNone) continue;
    marks.push_back({nullptr, nullptr, v, v});
    root.links.push_back(
        {nodes.of[v], nodes.of[v], kMark, &marks.back(), items[v]});
  }
  return root;
}

}  // namespace lode::sharing
