#include "core/cohesion/cohesion.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/status.h"
#include "core/cohesion/advice.h"
#include "core/cohesion/distances.h"
#include "core/cohesion/rules.h"
#include "core/cohesion/search.h"
#include "core/search/parallel.h"

namespace lode {
namespace cohesion {
namespace {

class ItemsetReporter final : public Reporter {
 public:
  ItemsetReporter(const Census& census, Collector<CohesiveItemset>& results)
      : census_(census), results_(results) {}

  bool Wants(double cohesion) const override {
    return results_.Wants(cohesion);
  }

  void Report(const Stem& stem, std::span<const Rank> additions) override {
    if (results_.CountAtOnce(additions.size())) return;
    for (const Rank y : additions) {
      if (!Wants(stem.With(y).score()) || results_.context().stopped()) return;
      results_.Add([&]() -> const CohesiveItemset& { return Make(stem, y); });
    }
  }

 private:
  const CohesiveItemset& Make(const Stem& stem, Rank y) {
    CohesiveItemset& set = sets_.Get();
    set.items.assign(stem.items.begin(), stem.items.end());
    set.items.push_back(y);
    std::ranges::sort(set.items, {}, [&](Rank x) { return census_.items[x]; });
    set.frequencies.clear();
    for (ItemId& item : set.items) {
      set.frequencies.push_back(
          static_cast<uint32_t>(census_.frequencies[item]));
      item = census_.items[item];
    }
    set.cohesion = stem.With(y).score();
    return set;
  }

  const Census& census_;
  Collector<CohesiveItemset>& results_;
  WorkerLocal<CohesiveItemset> sets_;
};

class RuleReporter final : public Reporter {
 public:
  explicit RuleReporter(const RuleMaker::Job& job) : job_(job) {}

  // A rule can be far more confident than its itemset is cohesive.
  bool Wants(double /*cohesion*/) const override { return true; }

  void Report(const Stem& stem, std::span<const Rank> additions) override {
    if (!met_any()) met_any_ = true;
    makers_.Get(job_).AddRulesOf(stem, additions);
  }

  bool met_any() const { return met_any_.load(std::memory_order_relaxed); }

 private:
  const RuleMaker::Job job_;
  WorkerLocal<RuleMaker> makers_;
  std::atomic<bool> met_any_ = false;
};

absl::StatusOr<Census> CheckedCensus(const Graph& graph,
                                     const RuleOptions& options,
                                     const SearchOptions& search,
                                     bool bounded_by_top) {
  LODE_RETURN_IF_ERROR(CheckOptions(graph, options, bounded_by_top));
  Census census(graph, options.itemsets);
  LODE_RETURN_IF_ERROR(CheckMemory(census, search));
  return census;
}

bool IsBoundedByTop(const SearchOptions& search) {
  return search.top > 0 && search.method == Method::kFast;
}

// The published method is a second opinion, so it shares no stored matrix.
Matrix SumDistances(const Graph& graph, const Census& census,
                    DistanceStore* store, SearchContext& context) {
  Matrix sums(census.frequent_count);
  if (context.options().method == Method::kPublished) {
    SumDistancesPlainly(Network(graph, census), sums, context);
    return sums;
  }
  if (store != nullptr &&
      store->Load(census.unreachable_distance, sums, context)) {
    context.Note("the distances come from an earlier job");
    context.AddProgress(kDistanceWork);
    return sums;
  }
  SumDistancesInBits(Network(graph, census), sums, context);
  if (store == nullptr || context.stopped()) return sums;
  const absl::Status saved =
      store->Save(census.unreachable_distance, sums, context);
  if (!saved.ok()) {
    context.Warn(fmt::format("the distances are not kept for later jobs: {}",
                             Message(saved)));
  }
  return sums;
}

// What both kinds do. `search(sums, run)` calls `run(reporter)`, and returns
// whether there were any itemsets.
template <typename Search>
void Mine(const Graph& graph, const Census& census, const RuleOptions& all,
          SearchContext& context, Search search) {
  const ItemsetOptions& options = all.itemsets;
  TellScope(graph, census, all, context);
  if (census.frequent_count < options.min_size) {
    return context.Warn(WhyTooFewItems(census, options));
  }
  const Matrix sums = SumDistances(graph, census, options.store, context);
  const Matrix both_ways = BothWays(sums, context);
  if (context.stopped()) return;
  const Problem problem = {
      census.frequent(), both_ways, Lenient(options.min_cohesion.value_or(0)),
      options.min_size,
      std::min<size_t>(options.max_size.value_or(~0U), census.frequent_count)};
  const bool met_any = search(sums, [&](Reporter& reporter) {
    Branch root(context, SearchContext::kAllWork - kDistanceWork);
    const bool published = context.options().method == Method::kPublished;
    (published ? SearchByFci : SearchInReverse)(problem, root, context,
                                                reporter);
  });
  if (!context.EndedEmpty()) return;
  context.Warn(!met_any ? WhyNoItemsets(problem, options)
                        : fmt::format("no results: `min_confidence` {} removed "
                                      "the last candidates",
                                      all.min_confidence));
}

}  // namespace
}  // namespace cohesion

absl::Status CheckItemsets(const Graph& graph, const ItemsetOptions& options,
                           const SearchOptions& search) {
  return cohesion::CheckedCensus(graph, {options}, search,
                                 cohesion::IsBoundedByTop(search))
      .status();
}

absl::Status CheckRules(const Graph& graph, const RuleOptions& options,
                        const SearchOptions& search) {
  return cohesion::CheckedCensus(graph, options, search, false).status();
}

absl::Status MineItemsets(const Graph& graph, const ItemsetOptions& options,
                          SearchContext& context,
                          const Sink<CohesiveItemset>& sink) {
  LODE_ASSIGN_OR_RETURN(
      const cohesion::Census census,
      cohesion::CheckedCensus(graph, {options}, context.options(),
                              cohesion::IsBoundedByTop(context.options())));
  cohesion::Mine(graph, census, {options}, context,
                 [&](const Matrix&, auto run) {
                   Collector<CohesiveItemset> results(context, sink);
                   cohesion::ItemsetReporter reporter(census, results);
                   run(reporter);
                   results.Finish();
                   return context.results() > 0;
                 });
  return absl::OkStatus();
}

absl::Status MineRules(const Graph& graph, const RuleOptions& options,
                       SearchContext& context, const Sink<Rule>& sink) {
  LODE_ASSIGN_OR_RETURN(
      const cohesion::Census census,
      cohesion::CheckedCensus(graph, options, context.options(), false));
  cohesion::Mine(
      graph, census, options, context, [&](const Matrix& sums, auto run) {
        Collector<Rule> results(context, sink);
        cohesion::RuleReporter reporter(
            {census, sums, Lenient(options.min_confidence), context, results});
        run(reporter);
        results.Finish();
        return reporter.met_any();
      });
  return absl::OkStatus();
}

}  // namespace lode
