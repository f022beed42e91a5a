#include "core/sharing/root_links.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

#include "base/afford.h"
#include "core/search/buffer.h"
#include "core/search/parallel.h"
#include "core/sharing/edge_sieve.h"
#include "core/sharing/word_sets.h"

namespace lode::sharing {
namespace {

// Numbers the vertices that have links, in order. In a large graph they are
// few, and all that the search keeps for each node stays small.
class Nodes {
 public:
  Nodes(size_t vertex_count, std::span<const RootLinks::Block> blocks)
      : bits_(Filled<uint64_t>(WordsFor(vertex_count))),
        before_(Filled<NodeId>(bits_.size() + 1)) {
    for (const RootLinks::Block& block : blocks) {
      for (const Origin& origin : block.origins) {
        AddBit(bits_, origin.u);
        AddBit(bits_, origin.v);
      }
    }
    for (size_t i = 0; i < bits_.size(); ++i)
      before_[i + 1] = before_[i] + std::popcount(bits_[i]);
  }

  size_t size() const { return before_.back(); }
  NodeId Of(VertexId v) const {
    const uint64_t below = (uint64_t{1} << (v % 64)) - 1;
    return before_[v / 64] + std::popcount(bits_[v / 64] & below);
  }

 private:
  std::vector<uint64_t> bits_;
  std::vector<NodeId> before_;  // By word.
};

// Finds what edges share, and keeps those that share enough. For one thread.
class BlockMaker {
 public:
  BlockMaker(const Rows<ItemId>& items, ItemId item_count, uint32_t min_items,
             bool are_in_pairs)
      : items_(items),
        min_items_(min_items),
        are_signatures_exact_(item_count <= Signature::kBits),
        are_in_pairs_(are_in_pairs),
        held_(Filled<uint8_t>(item_count)) {}

  void Make(std::span<const EdgeSieve::Edge> edges, RootLinks::Block& block) {
    MakeRoom(block.origins, edges.size());
    MakeRoom(block.items.starts, edges.size());
    common_.Resize(0);
    for (size_t i = 0; i < edges.size(); ++i) {
      const size_t count = are_signatures_exact_ ? ShareBySignatures(edges[i])
                                                 : ShareByLists(edges, i);
      if (count < min_items_) continue;
      common_.Resize(common_.size() + count);
      block.origins.push_back({nullptr, nullptr, edges[i].u, edges[i].v});
      block.items.starts.push_back(common_.size());
    }
    MakeRoom(block.items.values, common_.size());
    block.items.values.assign(common_.view().begin(), common_.view().end());
  }

 private:
  static constexpr size_t kAhead = 8;

  // These two write the items past the end of `common_`, and count them.
  size_t ShareBySignatures(const EdgeSieve::Edge& edge) {
    ItemId* const common = common_.Room(Signature::kBits);
    size_t count = 0;
    edge.useful.ForEachBit([&](ItemId item) { common[count++] = item; });
    return count;
  }

  size_t ShareByLists(std::span<const EdgeSieve::Edge> edges, size_t i) {
    if (i + 2 * kAhead < edges.size()) {
      __builtin_prefetch(&items_.starts[edges[i + 2 * kAhead].v]);
      __builtin_prefetch(items_[edges[i + kAhead].v].data());
    }
    if (items_[edges[i].u].data() != holding_.data()) {
      for (const ItemId item : holding_) held_[item] = 0;
      holding_ = items_[edges[i].u];
      for (const ItemId item : holding_) held_[item] = 1;
    }
    const std::span<const ItemId> items = items_[edges[i].v];
    ItemId* const common = common_.Room(items.size());
    size_t count = 0;
    for (const ItemId item : items) {
      common[count] = item;
      count += held_[item];
    }
    if (!are_in_pairs_) return count;
    const auto is_useless = [&](ItemId item) {
      return !edges[i].useful.MayHold(item);
    };
    return std::remove_if(common, common + count, is_useless) - common;
  }

  const Rows<ItemId>& items_;
  const uint32_t min_items_;
  const bool are_signatures_exact_;
  const bool are_in_pairs_;
  std::span<const ItemId> holding_;  // The items of the vertex at hand.
  std::vector<uint8_t> held_;        // By item: 1 for those.
  Buffer<ItemId> common_;
};

}  // namespace

RootLinks MakeRootLinks(const Graph& graph, uint32_t min_items,
                        bool with_vertices, const SearchContext& context) {
  return MakeRootLinks(
      graph, graph.arrays().items, min_items, 0,
      with_vertices ? std::optional<uint64_t>(1) : std::nullopt, {}, context);
}

RootLinks MakeRootLinks(const Graph& graph, const Rows<ItemId>& items,
                        uint32_t min_items, uint64_t min_edges,
                        std::optional<uint64_t> loop_weight,
                        std::span<const VertexId> marked,
                        const SearchContext& context) {
  const EdgeSieve sieve(graph, items, min_items, context);
  const bool in_pairs = min_edges > 1 && !loop_weight;
  EdgeSieve::Blocks edges =
      in_pairs ? sieve.InPairs() : sieve.Singly(loop_weight.has_value());
  RootLinks root;
  root.blocks.resize(edges.size() + 1);
  WorkerLocal<BlockMaker> makers;
  ParallelFor(edges.size(), [&](size_t i) {
    if (context.stopped()) return;
    makers.Get(items, graph.item_count(), min_items, in_pairs)
        .Make(std::exchange(edges[i], {}), root.blocks[i]);
  });
  RootLinks::Block& marks = root.blocks.back();
  for (const VertexId v : marked) {
    if (items[v].size() < min_items) continue;
    Append(marks.origins, {nullptr, nullptr, v, v});
    MakeRoom(marks.items.values, items[v].size());
    std::ranges::copy(items[v], std::back_inserter(marks.items.values));
    marks.items.EndRow();
  }

  const Nodes nodes(graph.vertex_count(), root.blocks);
  root.node_count = nodes.size();
  std::vector<size_t> firsts = {0};
  for (const RootLinks::Block& block : root.blocks)
    firsts.push_back(firsts.back() + block.origins.size());
  root.links = Filled<ListLink>(firsts.back());
  ParallelFor(root.blocks.size(), [&](size_t b) {
    const RootLinks::Block& block = root.blocks[b];
    const uint64_t of_loop = &block == &marks ? kMark : loop_weight.value_or(0);
    for (size_t i = 0; i < block.origins.size(); ++i) {
      const Origin& origin = block.origins[i];
      root.links[firsts[b] + i] = {nodes.Of(origin.u), nodes.Of(origin.v),
                                   origin.u == origin.v ? of_loop : 1, &origin,
                                   block.items[i]};
    }
  });
  return root;
}

}  // namespace lode::sharing
