#include "core/subgraph/reporter.h"

#include "base/afford.h"

namespace lode::subgraph {

std::span<const uint32_t> ToSourceLabels(const RankedGraph& graph,
                                         CodeTester& tester, Pattern& pattern) {
  graph.Unrank(pattern);
  return tester.Canonicalize(pattern);
}

uint64_t Reporter::CoveringSupport(uint64_t support) const {
  if (options_.keep == SubgraphOptions::Keep::kAll) return 0;
  return options_.keep == SubgraphOptions::Keep::kClosed ? support
                                                         : graph_.min_support;
}

void Reporter::Report(const Pattern& pattern, uint32_t support, Locate locate,
                      Cover cover) {
  Scratch& scratch = scratch_.Get(never_stopped_);
  scratch.located.clear();
  if (options_.patterns.where && results_.keeps_results())
    locate(scratch.located);
  scratch.result.cover.clear();
  if (options_.patterns.with_cover) cover(scratch.result.cover);
  // After a stop, a check that was cut short may have let anything through.
  if (results_.context().stopped()) return;
  results_.Add([&]() -> const FrequentSubgraph& {
    FrequentSubgraph& result = scratch.result;
    result.pattern = pattern;
    result.support = support;
    const auto origins = ToSourceLabels(graph_, scratch.tester, result.pattern);
    result.occurrences.clear();
    MakeRoom(result.occurrences, scratch.located.size());
    for (size_t start = 0; start < scratch.located.size();
         start += pattern.size()) {
      for (const uint32_t u : origins) {
        result.occurrences.push_back(
            graph_.originals[scratch.located[start + u]]);
      }
    }
    return result;
  });
}

}  // namespace lode::subgraph
