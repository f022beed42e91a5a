#include "core/subgraph/groundwork.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/pattern/embedder.h"
#include "core/subgraph/searches.h"

namespace lode::subgraph {

Groundwork::Groundwork(const Graph& graph, SubgraphOptions given,
                       const SearchContext& context)
    : graph(graph), options(std::move(given)) {
  PatternOptions& patterns = options.patterns;
  selection.ignore_directions = patterns.ignore_directions;
  if (patterns.whole_rings)
    selection.edge_kinds =
        ClassifyEdges(graph, patterns.max_ring_size, context);
  // The search of a single graph starts from the first.
  std::ranges::stable_sort(
      patterns.containing, std::greater(),
      [](const Pattern& part) { return part.edges.size(); });
  for (Pattern& part : patterns.containing) {
    part.is_directed = patterns.KeepsDirections(graph);  // Even with no edge.
    if (patterns.ignore_labels) part = ShapeOf(part);
    if (!graph.is_collection()) continue;
    selection.focus_labels.insert(selection.focus_labels.end(),
                                  part.labels.begin(), part.labels.end());
    sightings.emplace_back(graph, part, patterns.ignore_labels, context);
    selection.skipped_graphs.resize(graph.graph_count());
    for (uint32_t g = 0; g < graph.graph_count(); ++g) {
      if (sightings.back().is_absent[g]) selection.skipped_graphs[g] = true;
    }
  }
}

absl::Status Groundwork::Search(const Round& round,
                                Collector<FrequentSubgraph>& results,
                                Judge* judge) const {
  const auto search = round.context.options().method == Method::kPublished
                          ? SearchByGspan
                      : graph.is_collection() ? SearchCollection
                                              : SearchSingleGraph;
  const RankedGraph ranked(graph, options.patterns.ignore_labels, round.least,
                           selection);
  Reporter reporter(ranked, options, results, round.most, judge);
  return search({ranked, options, round.context, reporter, sightings, &memory});
}

}  // namespace lode::subgraph
