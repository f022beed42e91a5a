#include "core/sharing/edge_sieve.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "base/afford.h"
#include "core/search/parallel.h"
#include "core/sharing/filter.h"

namespace lode::sharing {

// Calls `visit(block, first vertex, end)`, in parallel.
template <typename Visit>
void EdgeSieve::ForEachBlock(Visit visit) const {
  ParallelFor(block_count_, [&](size_t block) {
    if (context_.stopped()) return;
    const size_t first = block * block_size_;
    visit(block, static_cast<VertexId>(first),
          static_cast<VertexId>(
              std::min<size_t>(first + block_size_, graph_.vertex_count())));
  });
}

EdgeSieve::EdgeSieve(const Graph& graph, const Rows<ItemId>& items,
                     uint32_t min_items, const SearchContext& context)
    : graph_(graph),
      min_items_(min_items),
      context_(context),
      block_size_(std::clamp<size_t>(graph.vertex_count() / 256, 256, 16384)),
      block_count_((graph.vertex_count() + block_size_ - 1) / block_size_) {
  Signature* const signatures = signatures_.Room(graph.vertex_count());
  ForEachBlock([&](size_t /*block*/, VertexId first, VertexId end) {
    for (VertexId v = first; v < end; ++v) {
      signatures[v] =
          items[v].size() < min_items ? Signature{} : Signature::Of(items[v]);
    }
  });
}

// Calls `visit(u, partners, edges)` for each vertex with enough items. Its
// partners are its edges that may share enough, and `edges` those of its block.
template <typename Visit>
EdgeSieve::Blocks EdgeSieve::Sift(bool upward_only, Visit visit) const {
  constexpr size_t kAhead = 48;
  const Rows<VertexId>& neighbors = graph_.arrays().neighbors;
  Blocks blocks(block_count_);
  WorkerLocal<std::pair<Buffer<Edge>, Buffer<Edge>>> spaces;
  ForEachBlock([&](size_t block, VertexId first, VertexId end) {
    auto& [room, edges] = spaces.Get();
    edges.Resize(0);
    const Signature* const signatures = signatures_.data();
    const uint32_t min_items = min_items_;
    for (VertexId u = first; u < end; ++u) {
      const Signature own = signatures[u];
      if (!own.MayHave(min_items)) continue;
      std::span<const VertexId> row = neighbors[u];
      const size_t ahead =
          neighbors.starts[u + 1] + kAhead < neighbors.values.size() ? kAhead
                                                                     : 0;
      if (upward_only) row = {std::ranges::upper_bound(row, u), row.end()};
      const VertexId* const coming = row.data() + ahead;
      Edge* const partners = room.Room(row.size());
      size_t count = 0;
      ForEachWhere(
          row.size(),
          [&](size_t i) {
            __builtin_prefetch(&signatures[coming[i]]);
            return (own & signatures[row[i]]).MayHave(min_items);
          },
          [&](size_t i) {
            partners[count++] = {std::min(u, row[i]), std::max(u, row[i]),
                                 own & signatures[row[i]]};
          });
      visit(u, std::span<const Edge>(partners, count), edges);
    }
    MakeRoom(blocks[block], edges.size());
    blocks[block].assign(edges.view().begin(), edges.view().end());
  });
  return blocks;
}

EdgeSieve::Blocks EdgeSieve::Singly(bool with_loops) const {
  return Sift(true, [&](VertexId u, std::span<const Edge> partners,
                        Buffer<Edge>& edges) {
    if (with_loops) edges.Add({u, u, signatures_[u]});
    for (const Edge& partner : partners) edges.Add(partner);
  });
}

EdgeSieve::Blocks EdgeSieve::InPairs() const {
  constexpr size_t kMostCompared = 32;  // More would take quadratic time.
  const uint32_t min_items = min_items_;
  return Merged(Sift(false, [&](VertexId /*u*/, std::span<const Edge> partners,
                                Buffer<Edge>& edges) {
    if (partners.size() > kMostCompared) {
      for (const Edge& partner : partners) edges.Add(partner);
      return;
    }
    std::array<Signature, kMostCompared> useful;
    std::fill_n(useful.begin(), partners.size(), Signature{});
    uint64_t paired = 0;
    for (size_t i = 1; i < partners.size(); ++i) {
      const auto with = [&](size_t j) {
        return partners[i].useful & partners[j].useful;
      };
      ForEachWhere(
          i, [&](size_t j) { return with(j).MayHave(min_items); },
          [&](size_t j) {
            useful[i].AddBits(with(j));
            useful[j].AddBits(with(j));
            paired |= uint64_t{1} << i | uint64_t{1} << j;
          });
    }
    for (; paired != 0; paired &= paired - 1) {
      const size_t i = std::countr_zero(paired);
      edges.Add({partners[i].u, partners[i].v, useful[i]});
    }
  }));
}

// An edge may have come from the block of either end, or from both.
EdgeSieve::Blocks EdgeSieve::Merged(Blocks blocks) const {
  std::vector<Rows<Edge>> sent(block_count_);  // To the blocks of their `u`.
  ForEachBlock([&](size_t block, VertexId /*first*/, VertexId /*end*/) {
    sent[block] = Rows<Edge>::Group(block_count_, [&](auto add) {
      for (const Edge& edge : blocks[block])
        add(edge.u / static_cast<uint32_t>(block_size_), edge);
    });
    blocks[block] = std::vector<Edge>();
  });
  ForEachBlock([&](size_t block, VertexId first, VertexId end) {
    auto upward = Rows<Edge>::Group(end - first, [&](auto add) {
      for (const Rows<Edge>& from : sent) {
        for (const Edge& edge : from[block]) add(edge.u - first, edge);
      }
    });
    for (size_t row = 0; row < upward.size(); ++row) {
      if (upward[row].size() > 1) std::ranges::sort(upward[row], {}, &Edge::v);
    }
    std::vector<Edge>& edges = upward.values;
    size_t kept = 0;
    for (const Edge& edge : edges) {
      if (kept > 0 && edges[kept - 1].u == edge.u &&
          edges[kept - 1].v == edge.v) {
        edges[kept - 1].useful.AddBits(edge.useful);
      } else {
        edges[kept++] = edge;
      }
    }
    edges.resize(kept);
    blocks[block] = std::move(edges);
  });
  return blocks;
}

}  // namespace lode::sharing
