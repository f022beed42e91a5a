#include "core/classes/descent.h"

#include <algorithm>
#include <ranges>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"

namespace lode::classes {
namespace {

// The least support of the round after those above `most`, where the job's is
// `least` and none below `wanted` is of use.
uint64_t SupportOfRound(const Study& study, uint64_t least, uint64_t wanted,
                        uint64_t most) {
  // What is maximal depends on the threshold.
  if (study.work.options.keep == SubgraphOptions::Keep::kMaximal) return least;
  return most / 4 < 2 * wanted ? wanted : most / 4;
}

absl::Status SearchBetween(const Study& study, subgraph::Judge& judge,
                           const subgraph::Round& round,
                           Collector<FrequentSubgraph>& results,
                           uint64_t share) {
  SearchOptions options =
      OptionsOfRound(round.context.options(), round.least, round.most);
  if (judge.has_memory()) options.bookmark_key.reset();
  SearchContext own(options, round.context, share);
  own.SetStage(fmt::format("{}, from a support of {}", judge.task(),
                           Grouped(round.least)));
  return study.work.Search({round.least, round.most, own}, results, &judge);
}

}  // namespace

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
  for (uint64_t most = study.test.total(); !context.stopped();) {
    judge.Settle();
    const uint64_t wanted = LeastWanted(study, judge, least);
    if (wanted > most) break;
    // Shards divide a round's tree, so they must all have the same rounds.
    const bool is_alone = context.options().shard.count == 1;
    const uint64_t support =
        is_alone && judge.starts_low()
            ? wanted
            : SupportOfRound(study, least, is_alone ? wanted : least, most);
    const uint64_t part = support <= wanted ? share : share / 16;
    share -= part;
    LODE_RETURN_IF_ERROR(
        SearchBetween(study, judge, {support, most, context}, results, part));
    most = support - 1;
  }
  context.SetStage("");
  if (!context.stopped()) context.AddProgress(share);
  return absl::OkStatus();
}

uint64_t MostUnsearched(const Study& study, const ShardRound& round) {
  const uint32_t searched = round.earlier.least_support;
  return searched == 0 ? study.test.total()
                       : std::min(searched - 1, study.test.total());
}

absl::Status DescendOnce(const Study& study, subgraph::Judge& judge,
                         ShardRound& round,
                         Collector<FrequentSubgraph>& results,
                         SearchContext& context) {
  judge.Settle();
  const uint64_t wanted = LeastWanted(study, judge, study.min_support);
  const uint64_t most = MostUnsearched(study, round);
  round.measured.least_support = round.earlier.least_support;
  if (wanted > most) return absl::OkStatus();
  const uint64_t support =
      SupportOfRound(study, study.min_support, wanted, most);
  round.measured.least_support = support;
  round.measured.is_whole = support <= wanted;
  return SearchBetween(study, judge, {support, most, context}, results,
                       context.work_left());
}

}  // namespace lode::classes
