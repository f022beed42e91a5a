#include "core/quantitative/results.h"

#include <vector>

#include "core/pattern/min_code.h"
#include "core/quantitative/symmetries.h"

namespace lode::quantitative {

void Report(const PartJob& job, const Part& part, const Intervals& intervals,
            bool where, Collector<QuantitativePattern>& results,
            bool with_cover) {
  if (!results.Wants(part.support)) return;
  std::vector<uint32_t> located;
  if (where && results.keeps_results()) job.cutter.Locate(part, located);
  // After a stop, a check that was cut short may have let anything through.
  if (job.context.stopped()) return;

  results.Add([&] {
    const subgraph::RankedGraph& graph = job.columns.graph;
    const auto label = [&](uint32_t u) {
      return graph.vertex_label_ids[job.pattern.labels[u]];
    };
    QuantitativePattern result = {{job.pattern, part.support}};
    if (with_cover) result.subgraph.cover = part.images.Originals(graph);
    Pattern& code = result.subgraph.pattern;
    graph.Unrank(code);
    // In the canonical form, the intervals are part of the labels.
    code.labels = RankVertices(code.size(), [&](uint32_t u, uint32_t v) {
      return label(u) != label(v) ? label(u) < label(v)
                                  : intervals[u] < intervals[v];
    });
    static const SearchContext kNeverStopped;  // What is counted must be right.
    subgraph::CodeTester tester(kNeverStopped);
    const std::span<const uint32_t> origins = tester.Canonicalize(code);
    for (uint32_t u = 0; u < code.size(); ++u) {
      code.labels[u] = label(origins[u]);
      result.intervals.push_back(intervals[origins[u]]);
      if (located.empty()) continue;
      result.subgraph.occurrences.push_back(
          graph.originals[located[origins[u]]]);
    }
    return result;
  });
}

}  // namespace lode::quantitative
