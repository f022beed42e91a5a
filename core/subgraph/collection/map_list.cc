#include "core/subgraph/collection/map_list.h"

#include <array>

#include <absl/container/inlined_vector.h>

namespace lode::subgraph {

template <size_t kWords>
BitSet<kWords> MapList::Targets(const Run& run, const uint64_t* row,
                                const Candidate& candidate) const {
  const auto table = graphs_->TableOf<kWords>(run.entry);
  const auto& [edge, to_label] = candidate.growth;
  const uint8_t* const images = ImagesOf<kWords>(row);
  const BitSet<kWords>& around =
      table.neighbors(graphs_->LayerOf(candidate.type), images[edge.from]);
  if (edge.is_forward())
    return (around & table.holders(to_label)) - SetOf<kWords>(row);
  BitSet<kWords> end = {};
  end.Add(images[edge.to]);
  return around & end;
}

bool MapList::ForEachGraph(std::span<const Candidate> candidates,
                           uint32_t candidate, GraphVisitor visit) const {
  const Candidate& taken = candidates[candidate];
  const size_t size = vertices_ + (taken.growth.edge.is_forward() ? 1 : 0);
  std::array<uint32_t, SmallGraphs::kMaxSize + 1> map;
  return ForEachRun(candidate, [&](const Run& run) {
    const uint32_t first =
        graphs_->graph().source.arrays().graph_starts[run.entry.graph];
    return visit(run.entry.graph, [&](MapVisitor visit_map) {
      return WithWordsOf(run.entry, [&]<size_t kWords> {
        bool goes_on = true;
        for (size_t i = 0; i < run.count && goes_on; ++i) {
          const uint64_t* row = run.rows + i * (kWords + MapWords(vertices_));
          Targets<kWords>(run, row, taken).ForEach([&](uint32_t target) {
            for (size_t u = 0; u < vertices_; ++u)
              map[u] = first + ImagesOf<kWords>(row)[u];
            map[vertices_] = first + target;
            goes_on = goes_on && visit_map({map.data(), size});
          });
        }
        return goes_on;
      });
    });
  });
}

bool MapList::ForEachOccurrence(std::span<const Candidate> candidates,
                                uint64_t min_support,
                                OccurrenceVisitor visit) const {
  absl::InlinedVector<uint32_t, 32> places;
  for (uint32_t place = 1; place < candidates.size(); ++place) {
    if (candidates[place].support >= min_support) places.push_back(place);
  }
  std::array<uint32_t, SmallGraphs::kMaxSize> map;
  absl::InlinedVector<Leg, 32> legs;
  return std::ranges::all_of(runs_, [&](const Run& run) {
    const uint32_t first =
        graphs_->graph().source.arrays().graph_starts[run.entry.graph];
    return WithWordsOf(run.entry, [&]<size_t kWords> {
      for (size_t i = 0; i < run.count; ++i) {
        const uint64_t* row = run.rows + i * (kWords + MapWords(vertices_));
        legs.resize(0);
        for (const uint32_t place : places) {
          const bool is_forward = candidates[place].growth.edge.is_forward();
          Targets<kWords>(run, row, candidates[place]).ForEach([&](uint32_t v) {
            legs.push_back({place, is_forward ? first + v : Leg::kBackward});
          });
        }
        if (legs.empty()) continue;
        for (size_t u = 0; u < vertices_; ++u)
          map[u] = first + ImagesOf<kWords>(row)[u];
        if (!visit(run.entry.graph, {map.data(), vertices_}, legs))
          return false;
      }
      return true;
    });
  });
}

}  // namespace lode::subgraph
