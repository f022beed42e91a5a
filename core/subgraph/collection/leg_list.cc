#include "core/subgraph/collection/leg_list.h"

#include <algorithm>
#include <utility>

#include "base/afford.h"

namespace lode::subgraph {

std::span<const uint32_t> LegList::LegsFor(uint32_t candidate) const {
  if (legs_.size() == 0) return {};
  return {index_.data() + index_starts_[candidate],
          index_.data() + index_starts_[candidate + 1]};
}

bool LegList::ForEachRun(
    uint32_t candidate,
    absl::FunctionRef<bool(const Run&, std::span<const uint32_t>)> visit)
    const {
  for (auto rest = LegsFor(candidate); !rest.empty();) {
    const Run& run =
        *std::ranges::upper_bound(runs_.view(), rest[0], {}, &Run::end_leg);
    size_t count = 1;
    while (count < rest.size() && rest[count] < run.end_leg) ++count;
    if (!visit(run, rest.first(count))) return false;
    rest = rest.subspan(count);
  }
  return true;
}

void LegList::Survey(uint32_t candidate, const RankedGraph& graph,
                     Inheritance& inheritance) const {
  const auto note = [](uint32_t number, std::vector<uint32_t>& numbers) {
    const auto place = std::ranges::lower_bound(numbers, number);
    if (place == numbers.end() || *place != number)
      numbers.insert(place, number);
  };
  inheritance.siblings.clear();
  inheritance.types.clear();
  uint32_t latest = kNone;
  for (const uint32_t number : LegsFor(candidate)) {
    const Leg& taken = legs_[number];
    if (taken.target != Leg::kBackward) {
      for (const Arc& arc : graph.arcs[taken.target])
        note(arc.type, inheritance.types);
    }
    if (std::exchange(latest, taken.occurrence) == taken.occurrence) continue;
    for (const Leg& leg : LegsOf(taken.occurrence))
      note(leg.candidate, inheritance.siblings);
  }
}

void LegList::ListGraphs(uint32_t candidate,
                         std::vector<uint32_t>& graphs) const {
  ForEachRun(candidate, [&](const Run& run, std::span<const uint32_t>) {
    Append(graphs, run.graph);
    return true;
  });
}

void LegList::Trace(uint32_t occurrence, std::vector<uint32_t>& map) const {
  map.clear();
  const LegList* list = this;
  for (; list->parent_ != nullptr; list = list->parent_) {
    const Leg& leg =
        list->parent_->legs_[list->occurrences_[occurrence].source];
    if (leg.target != Leg::kBackward) map.push_back(leg.target);
    occurrence = leg.occurrence;
  }
  map.push_back(list->occurrences_[occurrence].source);
  std::ranges::reverse(map);
}

bool LegList::ForEachGraph(uint32_t candidate, GraphVisitor visit) const {
  std::vector<uint32_t> map;
  return ForEachRun(candidate,
                    [&](const Run& run, std::span<const uint32_t> legs) {
                      return visit(run.graph, [&](MapVisitor visit_map) {
                        return std::ranges::all_of(legs, [&](uint32_t number) {
                          const Leg& leg = legs_[number];
                          Trace(leg.occurrence, map);
                          if (leg.target != Leg::kBackward)
                            map.push_back(leg.target);
                          return visit_map(map);
                        });
                      });
                    });
}

bool LegList::ForEachOccurrence(OccurrenceVisitor visit) const {
  std::vector<uint32_t> map;
  for (const Run& run : runs_.view()) {
    for (uint32_t first = run.first_leg; first < run.end_leg;) {
      const std::span<const Leg> legs = LegsOf(legs_[first].occurrence);
      Trace(legs[0].occurrence, map);
      if (!visit(run.graph, map, legs)) return false;
      first += legs.size();
    }
  }
  return true;
}

}  // namespace lode::subgraph
