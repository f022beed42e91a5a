#include "core/subgraph/reporter.h"

#include "base/afford.h"

namespace lode::subgraph {

std::span<const uint32_t> ToSourceLabels(const RankedGraph& graph,
                                         CodeTester& tester, Pattern& pattern) {
  graph.Unrank(pattern);
  return tester.Canonicalize(pattern);
}

void MakeCanonical(CodeTester& tester, FrequentSubgraph& result) {
  const std::span<const uint32_t> origins = tester.Canonicalize(result.pattern);
  std::vector<VertexId> old;
  for (auto place = result.occurrences.begin();
       place != result.occurrences.end();) {
    old.assign(place, place + std::ssize(origins));
    for (const uint32_t u : origins) *place++ = old[u];
  }
}

uint64_t Reporter::CoveringSupport(uint64_t support) const {
  if (options_.keep == SubgraphOptions::Keep::kAll) return 0;
  return options_.keep == SubgraphOptions::Keep::kClosed ? support
                                                         : graph_.min_support;
}

void Reporter::Report(const Pattern& pattern, uint32_t support, Locate locate,
                      Cover cover) {
  Scratch& scratch = scratch_.Get(never_stopped_);
  scratch.result.cover.clear();
  const auto graphs = [&]() -> std::span<const uint32_t> {
    if (scratch.result.cover.empty()) cover(scratch.result.cover);
    return scratch.result.cover;
  };
  if (judge_ != nullptr) {
    scratch.result.evidence = judge_->Weigh(support, graphs);
    if (!scratch.result.evidence) return;
  }
  scratch.located.clear();
  if (options_.patterns.where && results_.keeps_results())
    locate(scratch.located);
  if (options_.patterns.with_cover) {
    graphs();
    std::ranges::sort(scratch.result.cover);
  } else {
    scratch.result.cover.clear();
  }
  // After a stop, a check that was cut short may have let anything through.
  if (results_.context().stopped()) return;
  results_.Add([&]() -> const FrequentSubgraph& {
    FrequentSubgraph& result = scratch.result;
    result.pattern = pattern;
    result.support = support;
    graph_.Unrank(result.pattern);
    result.occurrences.clear();
    MakeRoom(result.occurrences, scratch.located.size());
    for (const uint32_t v : scratch.located)
      result.occurrences.push_back(graph_.originals[v]);
    if (judge_ == nullptr || !judge_->takes_drafts())
      MakeCanonical(scratch.tester, result);
    return result;
  });
}

}  // namespace lode::subgraph
