#include "core/subgraph/collection/occurrences.h"

#include <algorithm>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

// Whether the second edge brings a leaf beside the like leaf of the first. Any
// further edge at it would have come sooner at that one, so it stays a leaf in
// every least code.
bool BringsTwin(const Candidate* first, const Candidate& second) {
  return first != nullptr && first->growth.edge.is_forward() &&
         second.growth.edge.is_forward() && first->type == second.type &&
         first->growth.edge.from == second.growth.edge.from;
}

}  // namespace

void Occurrences::FillWithVertices(uint32_t label, Filler& filler) {
  origin_ = nullptr;
  legs_.Reset(nullptr);
  if (filler.maps_.FillWithVertices({maps_, candidates(), unlisted()}, label) >
      0)
    legs_.FillWithVertices(label, filler.legs_);
}

void Occurrences::FillFrom(const Occurrences& parent, uint32_t candidate,
                           Filler& filler) {
  origin_ = &parent.candidates()[candidate];
  const bool orders_leaves =
      !filler.legs_.keeps_maps && BringsTwin(parent.origin_, *origin_);
  legs_.Reset(nullptr);
  filler.legs_.graphs_to_come =
      filler.maps_.FillFrom({maps_, candidates(), unlisted()},
                            {parent.maps_, candidate, *origin_, orders_leaves});
  if (filler.legs_.graphs_to_come > 0)
    legs_.FillFrom(parent.legs_, candidate, filler.legs_);
}

void Occurrences::ListGraphs(uint32_t candidate,
                             std::vector<uint32_t>& graphs) const {
  MakeRoom(graphs, candidates()[candidate].support);
  maps_.ForEachRun(candidate, [&](const MapList::Run& run) {
    graphs.push_back(run.entry.graph);
    return true;
  });
  legs_.ListGraphs(candidate, graphs);
}

bool Occurrences::ForEachGraph(uint32_t candidate, GraphVisitor visit) const {
  return maps_.ForEachGraph(candidates(), candidate, visit) &&
         legs_.ForEachGraph(candidate, visit);
}

bool Occurrences::ForEachOccurrence(uint64_t min_support,
                                    OccurrenceVisitor visit) const {
  const uint64_t listed =
      min_support - std::min<uint64_t>(min_support, unlisted().size());
  return maps_.ForEachOccurrence(candidates(), listed, visit) &&
         legs_.ForEachOccurrence(visit);
}

}  // namespace lode::subgraph
