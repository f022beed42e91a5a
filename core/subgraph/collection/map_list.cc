#include "core/subgraph/collection/map_list.h"

#include <utility>

#include <absl/container/inlined_vector.h>

namespace lode::subgraph {
namespace {

using Map = std::array<uint32_t, SmallGraphs::kMaxSize>;

template <size_t kWords>
std::span<const uint32_t> Unpack(Row<kWords> row, size_t vertices,
                                 uint32_t first, Map& map) {
  for (size_t u = 0; u < vertices; ++u) map[u] = first + row.image(u);
  return {map.data(), vertices};
}

}  // namespace

bool MapList::ForEachGraph(std::span<const Candidate> candidates,
                           uint32_t candidate, GraphVisitor visit) const {
  const Way way = graphs_->WayOf(candidates[candidate]);
  const size_t vertices = vertices_ + (way.to == Way::kNew ? 1 : 0);
  Map map;
  return ForEachRun(candidate, [&](const Run& run) {
    const uint32_t first = graphs_->FirstVertexOf(run.entry);
    return visit(run.entry.graph, [&](MapVisitor visit_map) {
      return ForEachRowBy(run, way, [&](const auto&, const auto&, auto row) {
        return visit_map(Unpack(row, vertices, first, map));
      });
    });
  });
}

bool MapList::ForEachOccurrence(std::span<const Candidate> candidates,
                                uint64_t min_support,
                                OccurrenceVisitor visit) const {
  absl::InlinedVector<std::pair<uint32_t, Way>, 32> ways;
  for (uint32_t place = 1; place < candidates.size(); ++place) {
    if (candidates[place].support >= min_support)
      ways.emplace_back(place, graphs_->WayOf(candidates[place]));
  }
  Map map;
  absl::InlinedVector<Leg, 32> legs;
  return ForEachRow([&](const auto& entry, const auto& table, auto row) {
    const uint32_t first = graphs_->FirstVertexOf(entry);
    legs.resize(0);
    for (const auto& [place, way] : ways) {
      for (auto ends = row.Ends(table, way); ends.Any();) {
        const uint32_t target = first + TakeLowest(ends);
        legs.push_back({place, way.to == Way::kNew ? target : Leg::kBackward});
      }
    }
    return legs.empty() ||
           visit(entry.graph, Unpack(row, vertices_, first, map), legs);
  });
}

}  // namespace lode::subgraph
