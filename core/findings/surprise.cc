#include "core/findings/surprise.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/afford.h"
#include "core/search/shard.h"
#include "core/search/threshold.h"

namespace lode {
namespace {

constexpr double kNoFloor = -1;

// The log-likelihood ratio of a Poisson count.
double SurpriseOf(double edges, double expected) {
  if (edges <= expected) return 0;
  return std::max(0.0, edges * std::log(edges / expected) - (edges - expected));
}

}  // namespace

SurpriseMeter::SurpriseMeter(const Graph& graph, const HolderIndex& index,
                             Dealing dealing)
    : index_(index), edge_count_(static_cast<double>(graph.edge_count())) {
  // By vertex: the degree of the one that now holds its items.
  auto degrees = Filled<uint32_t>(graph.vertex_count());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    degrees[dealing.empty() ? v : dealing[v]] = graph.neighbors(v).size();
  }
  MakeRoom(degrees_, index.vertices().size());
  for (const VertexId v : index.vertices()) degrees_.push_back(degrees[v]);

  // The holders include the result's vertices, with at least their degrees in
  // it. For e edges those sum to 2e, and their squares to at most e (e + 1), as
  // the ends of an edge touch at most all edges, and that one twice.
  constexpr uint64_t kBounded = 512;
  bounds_ = {0};
  for (uint64_t edges = 1; edges <= std::min(kBounded, graph.edge_count());
       ++edges) {
    const auto e = static_cast<double>(edges);
    const double most = SurpriseOf(e, (3 * e * e - e) / (4 * edge_count_));
    bounds_.push_back(std::max(bounds_.back(), most * (1 + kTolerance)));
  }
}

double SurpriseMeter::Bound(uint64_t edges) const {
  return edges < bounds_.size() ? bounds_[edges]
                                : std::numeric_limits<double>::infinity();
}

Surprise SurpriseMeter::Measure(std::span<const ItemId> items, uint64_t edges) {
  constexpr size_t kHoldersWorthMemo = 2048;
  const ItemId rarest = index_.Rarest(items);
  Surprise surprise;
  if (index_.frequency(rarest) < kHoldersWorthMemo) {
    surprise = Count(items, edges, kNoFloor);
  } else {
    uint64_t key = 0;
    for (const ItemId item : items) key = MixKey(key, item);
    auto& memos = scratch_.Get().memos;
    Memo& memo = memos[key % memos.size()];
    if (!std::ranges::equal(memo.items, items)) {
      memo = {{items.begin(), items.end()}, Count(items, edges, kNoFloor)};
    }
    surprise = memo.surprise;
  }
  surprise.value =
      SurpriseOf(static_cast<double>(edges), surprise.expected_edges);
  surprise.rarest_item = rarest;
  return surprise;
}

double SurpriseMeter::ValueIfAbove(double floor, std::span<const ItemId> items,
                                   uint64_t edges) {
  return SurpriseOf(static_cast<double>(edges),
                    Count(items, edges, floor).expected_edges);
}

Surprise SurpriseMeter::Count(std::span<const ItemId> items, uint64_t edges,
                              double floor) {
  Surprise surprise;
  // The products of all pairs of degrees. Whole numbers make it exact.
  uint64_t sum = 0;
  uint64_t products = 0;
  index_.Find(items, scratch_.Get().places,
              [&](std::span<const uint32_t> places) {
                for (const uint32_t place : places) {
                  products += sum * degrees_[place];
                  sum += degrees_[place];
                }
                surprise.holders += places.size();
                if (products == 0) return true;
                surprise.expected_edges =
                    static_cast<double>(products) / (2 * edge_count_);
                // More holders only lower the value.
                return floor < 0 || SurpriseOf(static_cast<double>(edges),
                                               surprise.expected_edges) > floor;
              });
  return surprise;
}

}  // namespace lode
