#include "core/subgraph/collection/sightings.h"

#include <algorithm>
#include <set>

#include "base/afford.h"
#include "core/pattern/embedder.h"

namespace lode::subgraph {

Sightings::Sightings(const Graph& graph, const Pattern& part,
                     bool ignore_labels, const SearchContext& context)
    : edge_count(part.edges.size()) {
  constexpr size_t kMaxSightings = 64;
  constexpr uint64_t kMaxSteps = 100'000;
  Embedder embedder(part, context);
  std::vector<Edge> sighting;
  for (uint32_t g = 0; g < graph.graph_count(); ++g) {
    Pattern whole = AsPattern(graph, g, part.is_directed);
    if (ignore_labels) whole = ShapeOf(std::move(whole));
    const VertexId first = graph.arrays().graph_starts[g];
    std::set<std::vector<Edge>> distinct;
    const Embedder::Outcome outcome = embedder.ForEachIn(
        whole, kMaxSteps, [&](std::span<const uint32_t> images) {
          sighting.clear();
          for (const PatternEdge& edge : part.edges)
            sighting.emplace_back(std::minmax(first + images[edge.from],
                                              first + images[edge.to]));
          std::ranges::sort(sighting);
          distinct.insert(sighting);
          return distinct.size() <= kMaxSightings;
        });
    const bool has_all = outcome == Embedder::Outcome::kNone;
    is_absent.push_back(has_all && distinct.empty());
    is_listed.push_back(has_all);
    if (!has_all) distinct.clear();
    for (const std::vector<Edge>& own : distinct) {
      MakeRoom(edges.values, own.size());
      edges.values.insert(edges.values.end(), own.begin(), own.end());
    }
    edges.EndRow();
  }
}

bool Outlook::MayContain(const Node& node, const Sightings& part) {
  if (part.edge_count == 0) return true;
  placement_.SetPattern(node.pattern);
  uint64_t support = node.list.unlisted().size();
  uint32_t counted = ~uint32_t{0};
  node.list.ForEachOccurrence(
      graph_.min_support, [&](uint32_t graph, std::span<const uint32_t> map,
                              std::span<const Leg> legs) {
        if (graph == counted || !reach_.Set(node, legs)) return true;
        placement_.Place(map);
        bool has_one = !part.is_listed[graph];
        for (auto rest = part.edges[graph]; !rest.empty() && !has_one;
             rest = rest.subspan(part.edge_count))
          has_one = IsWithinReach(node, rest.first(part.edge_count));
        if (!has_one) return true;
        counted = graph;
        return ++support < graph_.min_support;
      });
  return support >= graph_.min_support;
}

bool Outlook::IsWithinReach(const Node& node,
                            std::span<const Sightings::Edge> sighting) {
  size_t edge_count = EdgeCount(node.pattern);
  return std::ranges::all_of(sighting, [&](Sightings::Edge edge) {
    auto& [a, b] = edge;
    if (placement_.owner(a) == Placement::kFree) std::swap(a, b);
    const uint32_t u = placement_.owner(a);
    const uint32_t v = placement_.owner(b);
    if (placement_.Joins(u, v)) return true;
    if (++edge_count > options_.max_edges) return false;
    if (v != Placement::kFree) return reach_.HasChord(u, v);
    if (u != Placement::kFree) return reach_.HasLeg(u, b);
    const auto leads_there = [&](const Arc& arc) {
      return arc.target == edge.second && reach_.HasType(arc.type);
    };
    return std::ranges::any_of(graph_.arcs[a], leads_there) &&
           reach_.HasVertex(a);
  });
}

}  // namespace lode::subgraph
