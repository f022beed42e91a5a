#include "core/cohesion/cohesion.h"

#include <algorithm>
#include <tuple>
#include <type_traits>

#include "base/status.h"
#include "core/cohesion/advice.h"
#include "core/cohesion/distances.h"
#include "core/cohesion/finder.h"
#include "core/cohesion/lift.h"
#include "core/findings/short_list.h"

namespace lode {
namespace cohesion {
namespace {

template <typename Result>
absl::StatusOr<Census> CheckedCensus(const Graph& graph,
                                     const RuleOptions& options,
                                     const SearchOptions& search) {
  const ItemsetOptions& sets = options.itemsets;
  const bool bounded_by_top = std::is_same_v<Result, CohesiveItemset> &&
                              search.top > 0 && search.method == Method::kFast;
  LODE_RETURN_IF_ERROR(CheckOptions(graph, options, bounded_by_top));
  LODE_RETURN_IF_ERROR(CheckFindings(sets, search));
  LODE_ASSIGN_OR_RETURN(const FocusIds focus, FocusIds::Of(sets.focus, graph));
  if (sets.max_size && focus.with_items.size() > *sets.max_size) {
    return InvalidArgument("`with_item` names more items than `max_size` {}",
                           *sets.max_size);
  }
  Census census(graph, sets);
  census.Narrow(focus);
  LODE_RETURN_IF_ERROR(CheckMemory(census, search));
  return census;
}

// The published method is a second opinion, so it shares no stored matrix.
Matrix SumDistances(const Graph& graph, const Census& census,
                    DistanceStore* store, SearchContext& context) {
  Matrix sums(census.frequent_count);
  if (context.options().method == Method::kPublished) {
    SumDistancesPlainly(Network(graph, census), sums, context);
    return sums;
  }
  // A stored matrix has a row for each item down to some frequency.
  if (census.has_gaps) store = nullptr;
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

template <typename Result>
absl::Status Choose(Finder& finder, SearchContext& context,
                    const Sink<Result>& sink) {
  constexpr uint64_t kFirstPool = 1024;
  return ShortList(context, sink, kFirstPool,
                   [&](SearchContext& own, const Sink<Result>& to) {
                     finder.Find(own, to);
                     return absl::OkStatus();
                   });
}

template <typename Result>
absl::Status ChooseAndTest(const LiftJob& job, Finder& finder,
                           const Sink<Result>& sink) {
  SearchContext& context = job.context;
  LiftTester<Result> tester(job, sink);
  // A branch is not finished while its results wait for their test.
  SearchOptions search = context.options();
  search.checkpoint = nullptr;
  if (search.top == 0) search.bookmark_key.reset();
  search.max_results = 0;
  SearchContext part(search, context, context.work_left() / 4);
  LODE_RETURN_IF_ERROR(Choose<Result>(
      finder, part, [&](const Result& result) { tester.Add(result); }));
  tester.Finish();
  if (context.results() > 0) TellLift(job.options.shuffles, context);
  return absl::OkStatus();
}

template <typename Result>
absl::Status Mine(const Graph& graph, const RuleOptions& all,
                  SearchContext& context, const Sink<Result>& sink) {
  LODE_ASSIGN_OR_RETURN(const Census census,
                        CheckedCensus<Result>(graph, all, context.options()));
  const ItemsetOptions& options = all.itemsets;
  TellScope(graph, census, all, context);
  TellFocus(options.focus, graph, context);
  if (census.lacking || census.frequent_count < options.min_size) {
    context.Warn(census.lacking ? WhyLacking(graph, census, *census.lacking)
                                : WhyTooFewItems(census, options));
    return absl::OkStatus();
  }
  const Matrix sums = SumDistances(graph, census, options.store, context);
  const LiftJob lifts = {graph, census, sums, options, context};
  ShardRound* const round = context.options().round;
  if (round != nullptr && round->measures) return MeasureLifts(lifts, *round);
  const Matrix both_ways = BothWays(sums, context);
  std::optional<ShuffledSums> shuffled;
  if (options.rank_by_lift && context.options().top > 0) {
    LODE_ASSIGN_OR_RETURN(shuffled, ShuffledSums::Of(lifts));
  }
  if (context.stopped()) return absl::OkStatus();
  const Problem problem = {
      census.frequent(),
      both_ways,
      Lenient(options.min_cohesion.value_or(0)),
      options.min_size,
      std::min<size_t>(options.max_size.value_or(~0U), census.frequent_count),
      census.required,
      census.has_leaves ? 0.5 : 1};
  Finder finder = {census, sums, problem, Lenient(all.min_confidence),
                   shuffled ? &*shuffled : nullptr};
  const bool tests = options.shuffles.count > 0 && sink &&
                     (round == nullptr || !round->defers_tests);
  LODE_RETURN_IF_ERROR(tests ? ChooseAndTest(lifts, finder, sink)
                             : Choose(finder, context, sink));
  if (!context.EndedEmpty()) return absl::OkStatus();
  context.Warn(!finder.met_itemsets
                   ? WhyNoItemsets(problem, options)
                   : fmt::format("no results: `min_confidence` {} removed "
                                 "the last candidates",
                                 all.min_confidence));
  return absl::OkStatus();
}

}  // namespace
}  // namespace cohesion

std::vector<ItemId> CoverOf(const Rule& rule) {
  std::vector<ItemId> items = rule.body;
  items.insert(items.end(), rule.head.begin(), rule.head.end());
  return items;
}

// Of equally good results, a larger one stands for more.
bool WinsTie(const CohesiveItemset& a, const CohesiveItemset& b) {
  if (a.items.size() != b.items.size()) return a.items.size() > b.items.size();
  return a.items < b.items;
}

bool WinsTie(const Rule& a, const Rule& b) {
  if (a.head.size() != b.head.size()) return a.head.size() > b.head.size();
  return std::tie(a.body, a.head) < std::tie(b.body, b.head);
}

absl::Status CheckItemsets(const Graph& graph, const ItemsetOptions& options,
                           const SearchOptions& search) {
  return cohesion::CheckedCensus<CohesiveItemset>(graph, {options}, search)
      .status();
}

absl::Status CheckRules(const Graph& graph, const RuleOptions& options,
                        const SearchOptions& search) {
  return cohesion::CheckedCensus<Rule>(graph, options, search).status();
}

absl::Status MineItemsets(const Graph& graph, const ItemsetOptions& options,
                          SearchContext& context,
                          const Sink<CohesiveItemset>& sink) {
  return cohesion::Mine(graph, {options}, context, sink);
}

absl::Status MineRules(const Graph& graph, const RuleOptions& options,
                       SearchContext& context, const Sink<Rule>& sink) {
  return cohesion::Mine(graph, options, context, sink);
}

}  // namespace lode
