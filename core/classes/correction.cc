#include "core/classes/correction.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/status.h"
#include "core/classes/hopefuls.h"
#include "core/findings/class_shuffles.h"
#include "core/findings/tarone.h"
#include "core/search/parallel.h"
#include "core/subgraph/reporter.h"

namespace lode::classes {
namespace {

using Keep = SubgraphOptions::Keep;

class CountingJudge final : public subgraph::Judge {
 public:
  CountingJudge(const Study& study, Tarone& tarone, const Hopefuls& hopefuls)
      : study_(study), tarone_(tarone), hopefuls_(hopefuls) {}

  std::string_view task() const override { return "counting the tests"; }
  bool takes_drafts() const override { return true; }
  // Each pattern brings the next support nearer. In small data, rounds cost
  // little and waste fewer patterns.
  bool starts_low() const override {
    constexpr uint32_t kManyGraphs = 2000;
    return study_.test.total() >= kManyGraphs;
  }
  void Settle() override { tarone_.Settle(); }
  bool Wants(uint64_t support) const override {
    return support >= tarone_.support();
  }
  std::optional<ClassEvidence> Weigh(uint32_t support, Graphs graphs) override {
    tarone_.Count(support);
    if (!hopefuls_.is_open()) return std::nullopt;
    return study_.EvidenceAbove(tarone_.likely_bar(), graphs());
  }

 private:
  const Study& study_;
  Tarone& tarone_;
  const Hopefuls& hopefuls_;
};

class ShufflingJudge final : public subgraph::Judge {
 public:
  ShufflingJudge(const Study& study, ClassShuffles& shuffles,
                 const Hopefuls& hopefuls)
      : study_(study),
        shuffles_(shuffles),
        hopefuls_(hopefuls),
        places_(Filled<uint32_t>(study.in_class.size())) {
    for (uint32_t place = 0; place < study.split.graphs.size(); ++place)
      places_[study.split.graphs[place]] = place;
  }

  std::string_view task() const override { return "shuffling"; }
  bool takes_drafts() const override { return true; }
  bool Wants(uint64_t support) const override {
    return study_.test.Bound(support) > shuffles_.bar();
  }
  // One that is not closed has the graphs of one that is, so only a hopeful
  // one needs that check. To take a pattern twice does no harm.
  bool Considers(Graphs graphs) override {
    if (study_.work.options.keep == Keep::kMaximal) return true;
    return Weigh(0, graphs).has_value();
  }
  std::optional<ClassEvidence> Weigh(uint32_t, Graphs graphs) override {
    std::vector<uint32_t>& places = scratch_.Get();
    places.clear();
    for (const uint32_t graph : graphs()) Append(places, places_[graph]);
    shuffles_.Add(places);
    if (!hopefuls_.is_open()) return std::nullopt;
    return study_.EvidenceAbove(shuffles_.bar(), graphs());
  }

 private:
  const Study& study_;
  ClassShuffles& shuffles_;
  const Hopefuls& hopefuls_;
  std::vector<uint32_t> places_;  // By graph: among those that have a value.
  WorkerLocal<std::vector<uint32_t>> scratch_;
};

absl::Status Survey(const Study& study, subgraph::Judge& judge,
                    Hopefuls& hopefuls, SearchContext& context) {
  ShardRound* const round = context.options().round;
  if (round == nullptr) {
    return Descend(study, judge, study.min_support, hopefuls.collector(),
                   context, SearchContext::kAllWork / 4 * 3);
  }
  if (!round->measures) return absl::OkStatus();
  return DescendOnce(study, judge, *round, hopefuls.collector(), context);
}

void KeepSignificant(Hopefuls& hopefuls, Correction& correction,
                     const SearchContext& context) {
  correction.results = hopefuls.Take();
  if (!correction.results) return;
  std::vector<FrequentSubgraph>& results = *correction.results;
  std::erase_if(results, [&](const FrequentSubgraph& one) {
    return one.support < correction.min_support ||
           one.score() <= correction.bar;
  });
  WorkerLocal<subgraph::CodeTester> testers;
  ParallelFor(results.size(), [&](size_t i) {
    if (context.stopped()) return;
    FrequentSubgraph& one = results[i];
    subgraph::MakeCanonical(testers.Get(context), one);
    if (one.evidence) correction.Adjust(*one.evidence);
  });
  std::ranges::sort(results, [](const auto& a, const auto& b) {
    return a.score() != b.score() ? a.score() > b.score() : WinsTie(a, b);
  });
}

absl::StatusOr<Correction> ByTarone(const Study& study, double alpha,
                                    SearchContext& context) {
  Tarone tarone(study.test, alpha, study.min_support);
  ShardRound* const round = context.options().round;
  if (round != nullptr) tarone.Add(round->earlier.pattern_counts);
  Hopefuls hopefuls(/*is_open=*/round == nullptr, context);
  CountingJudge judge(study, tarone, hopefuls);
  LODE_RETURN_IF_ERROR(Survey(study, judge, hopefuls, context));
  if (round != nullptr) {
    round->measured.pattern_counts =
        tarone.CountsUpTo(MostUnsearched(study, *round));
  }
  const uint64_t tested = tarone.Settle();
  Correction correction = {
      .min_support = tarone.support(),
      .bar = tested > 0 ? TaroneBar(alpha, tested) : HUGE_VAL,
      .tested = tested};
  if (correction.bar >= tarone.likely_bar())
    KeepSignificant(hopefuls, correction, context);
  return correction;
}

absl::StatusOr<Correction> ByShuffles(Study& study, const ClassOptions& options,
                                      SearchContext& context) {
  // A result is significant only if few shuffles beat it.
  const double deciding =
      std::ceil(options.alpha.value_or(1) * (options.shuffles + 1.0));
  ClassShuffles shuffles(study.test, options.shuffles, options.seed,
                         static_cast<uint32_t>(deciding), context);
  ShardRound* const round = context.options().round;
  if (round != nullptr) shuffles.AddBests(round->earlier.best_scores);
  // The closed patterns have all the sets of graphs that there are, and are
  // found far sooner, unless a limit of size stands in the way.
  SubgraphOptions& job = study.work.options;
  const Keep asked = job.keep;
  if (asked == Keep::kAll &&
      std::min(job.patterns.max_edges, job.patterns.max_vertices) ==
          PatternOptions::kNoLimit) {
    job.keep = Keep::kClosed;
  }
  // Otherwise there are results that this search passes over.
  Hopefuls hopefuls(
      job.keep == asked && deciding <= options.shuffles && round == nullptr,
      context);
  ShufflingJudge judge(study, shuffles, hopefuls);
  const absl::Status surveyed = Survey(study, judge, hopefuls, context);
  job.keep = asked;
  LODE_RETURN_IF_ERROR(surveyed);

  if (round != nullptr) round->measured.best_scores = shuffles.bests();
  const Chance chance(shuffles.bests());
  Correction correction = {.min_support = study.min_support, .chance = chance};
  if (options.alpha) correction.bar = chance.Bar(*options.alpha);
  KeepSignificant(hopefuls, correction, context);
  return correction;
}

}  // namespace

absl::StatusOr<Correction> Correction::Find(Study& study,
                                            const ClassOptions& options,
                                            SearchContext& context) {
  if (options.shuffles == 0 && !options.alpha)
    return Correction{.min_support = study.min_support};
  if (const ShardRound* const round = context.options().round)
    LODE_RETURN_IF_ERROR(round->Check(options.shuffles));
  if (options.shuffles > 0) return ByShuffles(study, options, context);
  return ByTarone(study, options.alpha.value_or(1), context);
}

void Correction::Adjust(ClassEvidence& evidence) const {
  if (chance) {
    evidence.adjusted_p_value = chance->AdjustedPValue(-evidence.log10_p_value);
  } else if (tested) {
    const double log10_tested = std::log10(static_cast<double>(*tested));
    evidence.adjusted_p_value =
        std::min(1.0, std::pow(10.0, evidence.log10_p_value + log10_tested));
  }
}

}  // namespace lode::classes
