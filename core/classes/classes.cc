#include "core/classes/classes.h"

#include <algorithm>
#include <optional>
#include <ranges>

#include "base/status.h"
#include "base/words.h"
#include "core/classes/correction.h"
#include "core/classes/descent.h"
#include "core/findings/short_list.h"
#include "core/findings/shuffles.h"

namespace lode {
namespace {

using classes::Correction;
using classes::Study;

// Passes the patterns that score enough for `results`.
class ScoringJudge final : public subgraph::Judge {
 public:
  ScoringJudge(const Study& study, const Correction& correction,
               const Collector<FrequentSubgraph>& results)
      : study_(study),
        test_(study.test),
        correction_(correction),
        results_(results) {}

  std::string_view task() const override { return "testing"; }
  bool has_memory() const override { return false; }
  bool Wants(uint64_t support) const override {
    return results_.Wants(test_.Bound(support));
  }
  bool WantsWithin(Graphs graphs) const override {
    if (results_.floor() < 0) return true;
    const uint32_t hits = study_.Hits(graphs());
    return results_.Wants(test_.Bound(hits, graphs().size() - hits));
  }
  bool Considers(Graphs graphs) override {
    return study_.EvidenceAbove(results_.floor(), graphs()).has_value();
  }
  std::optional<ClassEvidence> Weigh(uint32_t, Graphs graphs) override {
    auto evidence = study_.EvidenceAbove(results_.floor(), graphs());
    if (evidence) correction_.Adjust(*evidence);
    return evidence;
  }

 private:
  const Study& study_;
  const FisherTest& test_;
  const Correction& correction_;
  const Collector<FrequentSubgraph>& results_;
};

absl::Status ListResults(const Study& study, const Correction& correction,
                         SearchContext& context,
                         const Sink<FrequentSubgraph>& sink) {
  Collector<FrequentSubgraph> results(context, sink);
  results.RaiseFloor(correction.bar);
  if (correction.results) {
    for (const FrequentSubgraph& result : *correction.results) {
      if (context.stopped()) break;
      results.Add([&]() -> const FrequentSubgraph& { return result; });
    }
    results.Finish();
    return absl::OkStatus();
  }
  ScoringJudge judge(study, correction, results);
  if (context.options().top > 0) {
    absl::Status status = Descend(study, judge, correction.min_support, results,
                                  context, context.work_left());
    if (!status.ok()) context.Stop(StopReason::kFailed);
    results.Finish();
    return status;
  }
  // The floor stays where it is, so one search does, and it can be resumed.
  const uint64_t least =
      study.work.options.keep == SubgraphOptions::Keep::kMaximal
          ? correction.min_support
          : LeastWanted(study, judge, correction.min_support);
  if (least > study.test.total()) return absl::OkStatus();
  SearchContext rest(context.options(), context, context.work_left());
  return study.work.Search({least, study.test.total(), rest}, results, &judge);
}

void TellSplit(const Graph& graph, const ClassJobOptions& options,
               const Study& study, SearchContext& context) {
  const ClassSplit& split = study.split;
  if (const size_t left = graph.graph_count() - split.graphs.size(); left > 0) {
    uint32_t first = 0;
    while (first < split.graphs.size() && split.graphs[first] == first) ++first;
    context.Warn(fmt::format("{} left out for having no {}, first {}",
                             Counted(left, "graph"), Quoted(split.property),
                             Quoted(graph.graph_names()[first])));
  }
  context.Note(fmt::format(
      "the class {} has {} of {}", Quoted(options.classes.rule),
      Grouped(split.class_size), Counted(split.graphs.size(), "graph")));
  const std::optional<Threshold>& asked =
      options.subgraphs.patterns.min_support;
  if (asked && asked->is_share()) {
    context.Note(fmt::format("`min_support` is {} of {}",
                             Grouped(study.min_support),
                             Counted(split.graphs.size(), "graph")));
  }
}

void TellCorrection(const ClassOptions& options, const Correction& correction,
                    SearchContext& context) {
  if (correction.tested > 0) {
    context.Note(fmt::format(
        "Tarone's correction at `alpha` {}: {} tested, with a support of {} or "
        "more",
        options.alpha.value_or(1), Counted(*correction.tested, "pattern"),
        Grouped(correction.min_support)));
  } else if (!options.alpha && options.shuffles == 0) {
    context.Note(
        "the p-values do not allow for the number of patterns; `alpha` or "
        "`shuffles` adjusts them");
  }
}

void ExplainNone(const ClassOptions& options, const Correction& correction,
                 SearchContext& context) {
  if (correction.tested == 0) {
    context.Warn(fmt::format(
        "no results: no pattern has the support of {} that it would need to be "
        "significant at `alpha` {}",
        Grouped(correction.min_support), options.alpha.value_or(1)));
  } else if (options.alpha) {
    context.Warn(fmt::format(
        "no results: no pattern is significant at `alpha` {}; `top` without it "
        "shows those that come nearest",
        *options.alpha));
  } else {
    context.Warn(fmt::format(
        "no results: a `min_support` of {} removed the last candidates",
        Grouped(correction.min_support)));
  }
}

absl::Status CheckCorrection(const ClassJobOptions& options,
                             const SearchOptions& search) {
  const ClassOptions& given = options.classes;
  LODE_RETURN_IF_ERROR(CheckShuffles({given.shuffles, given.seed}, search));
  if (!given.alpha) return absl::OkStatus();
  // Tarone's correction can reach any level.
  const bool is_level = *given.alpha > 0 && *given.alpha <= 1;
  if (given.shuffles > 0 || !is_level)
    LODE_RETURN_IF_ERROR(CheckAlpha(*given.alpha, given.shuffles));
  if (search.shard.count > 1 && search.round == nullptr) {
    return InvalidArgument(
        "`shard` cannot go with `alpha`, as one shard does not know how many "
        "patterns the others test");
  }
  if (options.subgraphs.keep == SubgraphOptions::Keep::kMaximal) {
    return InvalidArgument(
        "`maximal` cannot go with `alpha`, as what is maximal depends on the "
        "support that `alpha` settles; take `closed`");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckClasses(const Graph& graph, const ClassJobOptions& options,
                          const SearchOptions& search) {
  LODE_RETURN_IF_ERROR(ClassSplit::Of(graph, options.classes.rule).status());
  LODE_RETURN_IF_ERROR(CheckCorrection(options, search));
  SubgraphOptions subgraphs = options.subgraphs;
  if (subgraphs.patterns.extension == Extension::kHalfPath) {
    return InvalidArgument(
        "`extension` half-path loses patterns, so it cannot go with `class`");
  }
  if (options.classes.alpha && !subgraphs.patterns.min_support)
    subgraphs.patterns.min_support.emplace();
  return CheckSubgraphs(graph, subgraphs, search);
}

absl::Status MineClasses(const Graph& graph, const ClassJobOptions& options,
                         SearchContext& context,
                         const Sink<FrequentSubgraph>& sink) {
  LODE_RETURN_IF_ERROR(CheckClasses(graph, options, context.options()));
  LODE_ASSIGN_OR_RETURN(const ClassSplit split,
                        ClassSplit::Of(graph, options.classes.rule));
  const FisherTest test(split.class_size, split.graphs.size(),
                        options.classes.alternative);
  SubgraphOptions subgraphs = options.subgraphs;
  subgraphs.patterns.with_cover |= NeedsCovers(context.options());
  Study study(graph, split, test, subgraphs, context);
  TellSplit(graph, options, study, context);
  ClassSummary summary = {test.in_class(), test.total() - test.in_class()};
  if (options.on_summary) options.on_summary(summary);
  if (study.min_support > test.total()) {
    context.Warn(fmt::format("no results: `min_support` {} is above the {}",
                             study.min_support,
                             Counted(test.total(), "graph")));
    return absl::OkStatus();
  }

  LODE_ASSIGN_OR_RETURN(const Correction correction,
                        Correction::Find(study, options.classes, context));
  if (context.stop_reason() == StopReason::kTimeout) {
    context.Warn(
        "no results: the time ran out before it was known what is significant; "
        "a higher `min_support`, or a lower `max_edges`, makes that sooner");
  }
  const ShardRound* const round = context.options().round;
  if (context.stopped() || (round != nullptr && round->measures))
    return absl::OkStatus();
  TellCorrection(options.classes, correction, context);
  if (correction.tested && options.on_summary) {
    summary.tested_support = correction.min_support;
    summary.tested_patterns = *correction.tested;
    options.on_summary(summary);
  }

  // Many of the best lie on the same graphs, so a short list looks far down.
  constexpr uint64_t kFirstPool = 4096;
  LODE_RETURN_IF_ERROR(ShortList<FrequentSubgraph>(
      context, sink, kFirstPool,
      [&](SearchContext& pass, const Sink<FrequentSubgraph>& into) {
        return ListResults(study, correction, pass, into);
      }));
  if (context.EndedEmpty()) ExplainNone(options.classes, correction, context);
  return absl::OkStatus();
}

}  // namespace lode
