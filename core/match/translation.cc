#include "core/match/translation.h"

#include <algorithm>
#include <span>
#include <utility>

#include "base/afford.h"

namespace lode::match {
namespace {

using subgraph::EdgeKind;
using subgraph::RankedGraph;

// For each of `own`, the rank of the label of that name, among those from
// `first` to before `end`. `ids` gives each rank's place in `theirs`.
std::vector<uint32_t> RanksOf(const NameTable& own, const NameTable& theirs,
                              std::span<const LabelId> ids, uint32_t first,
                              uint32_t end, bool ignore_labels) {
  if (ignore_labels)
    return Filled(own.size(), first < end ? first : RankedGraph::kRare);
  auto ranks = Filled(own.size(), RankedGraph::kRare);
  for (uint32_t rank = first; rank < end; ++rank) {
    if (const auto id = own.Find(theirs[ids[rank]])) ranks[*id] = rank;
  }
  return ranks;
}

}  // namespace

std::vector<EdgeKind> BridgesAndRings(const Graph& graph,
                                      const SearchContext& context) {
  std::vector<EdgeKind> kinds =
      subgraph::ClassifyEdges(graph, /*max_ring_size=*/1, context);
  std::ranges::replace(kinds, EdgeKind::kLongRing, EdgeKind::kRing);
  return kinds;
}

Translation::Translation(const Graph& patterns, std::vector<EdgeKind> kinds,
                         const RankedGraph& data, bool ignore_labels)
    : patterns_(patterns),
      kinds_(std::move(kinds)),
      data_(data),
      ignore_labels_(ignore_labels),
      vertex_ranks_(RanksOf(
          patterns.vertex_label_names(), data.source.vertex_label_names(),
          data.vertex_label_ids, 0, data.label_count(), ignore_labels)),
      ring_ranks_(RanksOf(patterns.edge_label_names(),
                          data.source.edge_label_names(), data.edge_label_ids,
                          0, data.ring_label_count, ignore_labels)),
      other_ranks_(RanksOf(patterns.edge_label_names(),
                           data.source.edge_label_names(), data.edge_label_ids,
                           data.ring_label_count, data.edge_label_ids.size(),
                           ignore_labels)) {}

uint32_t Translation::LabelAt(VertexId v, size_t place) const {
  if (!data_.is_directed) {
    const bool is_ring =
        !kinds_.empty() &&
        kinds_[patterns_.arrays().neighbors.starts[v] + place] ==
            EdgeKind::kRing;
    return (is_ring ? ring_ranks_
                    : other_ranks_)[patterns_.edge_label(v, place)];
  }
  const NameTable& theirs = data_.source.edge_label_names();
  // A label that the data lacks gets a number that none of its own has.
  const auto translated = [&](LabelId label) {
    if (label == kNoEdge) return kNoEdge;
    if (ignore_labels_) return kNoLabel;
    return theirs.Find(patterns_.edge_label_names()[label])
        .value_or(theirs.size());
  };
  return data_.links.LabelOf({translated(patterns_.out_label(v, place)),
                              translated(patterns_.in_label(v, place))});
}

std::optional<Pattern> Translation::Of(uint32_t number) const {
  Pattern pattern;
  const VertexId first = patterns_.arrays().graph_starts[number];
  for (const VertexId v : patterns_.vertices_of(number)) {
    Append(pattern.labels, vertex_ranks_[patterns_.label(v)]);
    if (pattern.labels.back() == RankedGraph::kRare) return std::nullopt;
    const std::span<const VertexId> around = patterns_.neighbors(v);
    for (size_t i = 0; i < around.size() && around[i] < v; ++i) {
      const PatternEdge edge = {v - first, around[i] - first, LabelAt(v, i)};
      const subgraph::EdgeType type = {pattern.labels.back(), edge.label,
                                       pattern.labels[edge.to]};
      if (!std::ranges::binary_search(data_.types, type)) return std::nullopt;
      Append(pattern.edges, edge);
    }
  }
  return pattern;
}

}  // namespace lode::match
