#include "core/classes/descent.h"

#include <algorithm>
#include <ranges>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"

namespace lode::classes {

Study::Study(const Graph& graph, const ClassSplit& split,
             const FisherTest& test, const SubgraphOptions& options,
             const SearchContext& context)
    : split(split),
      test(test),
      work(graph, options, context),
      min_support(
          options.patterns.min_support.value_or(Threshold()).Of(test.total())),
      in_class(Filled<uint8_t>(graph.graph_count())) {
  std::vector<bool> skipped(graph.graph_count(), true);
  const std::vector<bool>& unfit = work.selection.skipped_graphs;
  for (size_t place = 0; place < split.graphs.size(); ++place) {
    const uint32_t g = split.graphs[place];
    in_class[g] = split.in_class[place];
    skipped[g] = !unfit.empty() && unfit[g];
  }
  work.selection.skipped_graphs = std::move(skipped);
}

std::optional<ClassEvidence> Study::EvidenceAbove(
    double bar, std::span<const uint32_t> graphs) const {
  const uint32_t hits = Hits(graphs);
  const uint32_t misses = graphs.size() - hits;
  const double score = test.Score(hits, misses);
  if (score <= bar) return std::nullopt;
  return ClassEvidence{
      .class_support = hits,
      .class_share = static_cast<double>(hits) / test.in_class(),
      .other_share =
          static_cast<double>(misses) / (test.total() - test.in_class()),
      .odds_ratio = test.OddsRatio(hits, misses),
      .log10_p_value = 0 - score};
}

uint64_t LeastWanted(const Study& study, const subgraph::Judge& judge,
                     uint64_t least) {
  uint64_t wanted = uint64_t{study.test.total()} + 1;
  while (least < wanted) {
    const uint64_t middle = (least + wanted) / 2;
    if (judge.Wants(middle)) {
      wanted = middle;
    } else {
      least = middle + 1;
    }
  }
  return least;
}

absl::Status Descend(const Study& study, subgraph::Judge& judge, uint64_t least,
                     Collector<FrequentSubgraph>& results,
                     SearchContext& context, uint64_t share) {
  const SearchOptions& job = context.options();
  // What is maximal depends on the threshold.
  const bool is_fixed =
      study.work.options.keep == SubgraphOptions::Keep::kMaximal;
  for (uint64_t most = study.test.total(); !context.stopped();) {
    judge.Settle();
    const uint64_t wanted = LeastWanted(study, judge, least);
    if (wanted > most) break;
    uint64_t support = is_fixed ? least : std::max(least, most / 4);
    // Shards divide a round's tree, so they must all have the same rounds.
    if (!is_fixed && job.shard.count == 1 && support < 2 * wanted)
      support = wanted;
    const uint64_t part = support <= wanted ? share : share / 16;
    share -= part;
    SearchContext round({.method = job.method,
                         .shard = job.shard,
                         .memory_bytes = job.memory_bytes},
                        context, part);
    round.SetStage(fmt::format("{}, from a support of {}", judge.task(),
                               Grouped(support)));
    LODE_RETURN_IF_ERROR(
        study.work.Search({support, most, round}, results, &judge));
    most = support - 1;
  }
  context.SetStage("");
  if (!context.stopped()) context.AddProgress(share);
  return absl::OkStatus();
}

}  // namespace lode::classes
