#include "core/subgraph/collection/covering.h"

#include <algorithm>
#include <vector>

#include "base/afford.h"
#include "core/pattern/growths.h"

namespace lode::subgraph {

bool CoverCheck::IsCovered(const Pattern& pattern,
                           std::span<const uint32_t> graphs, uint64_t support) {
  if (!options_.HasRoom(pattern, /*new_vertex=*/false)) return false;
  tallies_.clear();
  matcher_.SetPattern(pattern);
  size_t left = graphs.size();
  for (const uint32_t graph : graphs) {
    Afford();
    const bool admits_new = left-- >= support;
    if (!admits_new && tallies_.empty()) return false;
    if (!TallyByListing(pattern, graph, admits_new)) {
      TallyBySearching(pattern, graph, admits_new);
      matcher_.SetPattern(pattern);
    }
    for (const auto& [growth, tally] : tallies_) {
      if (tally.graphs >= support) return true;
    }
    absl::erase_if(tallies_, [&](const auto& entry) {
      return entry.second.graphs + left < support;
    });
  }
  return false;
}

// False if there are too many occurrences to go through.
bool CoverCheck::TallyByListing(const Pattern& pattern, uint32_t graph,
                                bool admits_new) {
  constexpr uint64_t kMaxSteps = 20'000;
  size_t unseen = tallies_.size();
  const auto tally = [&](const Growth& growth) {
    const auto entry =
        admits_new ? tallies_.try_emplace(growth).first : tallies_.find(growth);
    if (entry == tallies_.end() || entry->second.last == graph) return;
    entry->second = {entry->second.graphs + 1, graph};
    --unseen;
  };
  const bool may_add_vertex = options_.HasRoom(pattern, /*new_vertex=*/true);
  const auto visit = [&] {
    for (uint32_t u = 0; u < pattern.size(); ++u) {
      for (const Arc& arc : graph_.arcs[matcher_.images()[u]]) {
        const EdgeType& type = graph_.types[arc.type];
        const uint32_t to =
            std::min(matcher_.preimage(arc.target), pattern.size());
        const bool is_new =
            to == pattern.size()
                ? may_add_vertex
                : to < u && std::ranges::count(matcher_.neighbors(u), to,
                                               &Matcher::Neighbor::vertex) == 0;
        if (is_new) tally({{u, to, type.label}, type.to});
      }
    }
    return admits_new || unseen > 0;
  };
  return matcher_.ForEachIn(graph, kMaxSteps, visit) !=
         Matcher::Outcome::kGaveUp;
}

void CoverCheck::TallyBySearching(const Pattern& pattern, uint32_t graph,
                                  bool admits_new) {
  if (admits_new) {
    for (const Growth& growth : AllGrowths(graph_, pattern, options_)) {
      tallies_.try_emplace(growth);
    }
  }
  for (auto& [growth, tally] : tallies_) {
    if (tally.last == graph) continue;
    Pattern grown = pattern;
    grown.Grow(growth);
    matcher_.SetPattern(grown);
    if (matcher_.FindIn(graph) == Matcher::Outcome::kFound)
      tally = {tally.graphs + 1, graph};
  }
}

}  // namespace lode::subgraph
