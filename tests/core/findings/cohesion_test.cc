// Lift, focus and short lists of `itemsets` and `rules`. What they are held to
// is made from plain jobs, which have a brute force of their own.

#include "core/cohesion/cohesion.h"

#include <map>

#include <fmt/ranges.h>

#include "core/cohesion/census.h"
#include "tests/core/findings/verifier.h"
#include "tests/support/graphs.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

std::string NameOf(const CohesiveItemset& set) {
  return fmt::format("{}", fmt::join(set.items, ","));
}

std::string NameOf(const Rule& rule) {
  return fmt::format("{} => {}", fmt::join(rule.body, ","),
                     fmt::join(rule.head, ","));
}

template <typename Result>
std::string ShowLifted(const Result& result) {
  // Off the round numbers, on either side of which rounding errors fall.
  const Lift lift = result.lift.value_or(Lift{0, 0});
  return fmt::format("{}: {:.6f}, lift {:.6f}, p {:.4f}", NameOf(result),
                     result.score() + 1e-8, lift.value + 1e-8, lift.p_value);
}

std::vector<CohesiveItemset> Plain(const Graph& graph,
                                   const RuleOptions& options,
                                   const CohesiveItemset& /*kind*/) {
  return RunMiner(MineItemsets, graph, options.itemsets).results;
}

std::vector<Rule> Plain(const Graph& graph, const RuleOptions& options,
                        const Rule& /*kind*/) {
  return RunMiner(MineRules, graph, options).results;
}

template <typename Result>
std::vector<Result> ExpectedOfCohesion(const Graph& graph,
                                       const RuleOptions& options) {
  const ItemsetOptions& asked = options.itemsets;
  RuleOptions plain = {{asked.min_frequency, asked.min_cohesion, asked.min_size,
                        asked.max_size, asked.unreachable_distance},
                       options.min_confidence};
  std::vector<Result> results = Plain(graph, plain, Result());
  std::erase_if(results, [&](const Result& result) {
    const auto items = CoverOf(result);
    return !verifier::HasAll(items, asked.focus.with_items,
                             graph.item_names()) ||
           std::ranges::any_of(items, [&](ItemId item) {
             return verifier::IsIgnored(graph, asked.focus, item);
           });
  });
  const uint32_t count = asked.shuffles.count;
  if (count == 0) return results;

  // Frequencies stay, so distances are in inverse ratio to scores.
  plain.itemsets.min_cohesion = plain.min_confidence = 0;
  const Dealer dealer(graph, asked.shuffles.seed,
                      cohesion::Census(graph, asked).vertices);
  std::map<std::string, std::vector<double>> scores;
  for (uint32_t shuffle = 0; shuffle < count; ++shuffle) {
    for (const Result& other :
         Plain(verifier::Dealt(graph, dealer.Deal(shuffle)), plain, Result())) {
      scores[NameOf(other)].push_back(other.score());
    }
  }
  for (Result& result : results) {
    Lift lift = {0, 1.0 / (count + 1), asked.rank_by_lift};
    for (const double score : scores.at(NameOf(result))) {
      lift.value += result.score() / score / count;
      if (score >= result.score()) lift.p_value += 1.0 / (count + 1);
    }
    result.lift = lift;
  }
  return results;
}

template <typename Result, typename Mine, typename Options>
void ExpectCohesionFindings(Mine mine, const Graph& graph,
                            const Options& options, const RuleOptions& all,
                            Random& random) {
  std::vector<Result> expected = ExpectedOfCohesion<Result>(graph, all);
  const auto show = ShowLifted<Result>;
  // Little memory makes for many passes, and many batches.
  constexpr uint64_t kLittle = 30'000;
  if (all.itemsets.shuffles.count == 0) {
    ExpectInAllWays(mine, graph, options, expected, show);
  } else {
    for (const SearchOptions& search :
         {SearchOptions{Method::kPublished},
          SearchOptions{.memory_bytes = kLittle}}) {
      EXPECT_EQ(Sorted(RunMiner(mine, graph, options, search, 4).results, show),
                Sorted(expected, show));
    }
    std::ranges::sort(expected, std::greater(), &Result::score);
    const auto top = RunMiner(mine, graph, options, {.top = 3}, 2).results;
    ASSERT_EQ(top.size(), std::min<size_t>(3, expected.size()));
    for (size_t i = 0; i < top.size(); ++i)
      EXPECT_NEAR(top[i].score(), expected[i].score(), 1e-9);
  }
  const SearchOptions search = {
      .top = random.Below(2) == 0 ? 4U : 1000U,
      .memory_bytes = random.Below(2) == 0 ? kLittle : 1'000'000'000,
      .max_overlap = random.Below(4) / 4.0};
  verifier::ExpectShortList(RunMiner(mine, graph, options, search, 2).results,
                            expected, search, show);
}

class CohesionFindings : public testing::TestWithParam<int> {};

TEST_P(CohesionFindings, AgreeWithPlainJobs) {
  Random random(GetParam());
  for (const bool has_leaves : {false, true}) {
    const Graph graph = has_leaves
                            ? RandomGraph(random, {40, 50, 7, 20})
                            : RandomGraphOfSingleItems(random, 40, 55, 7);
    RuleOptions options = {
        {.min_frequency = Threshold(1 + random.Below(3)),
         .min_cohesion = random.Below(4) * (has_leaves ? 0.09 : 0.17),
         .min_size = 2 + random.Below(2),
         .max_size = 3 + random.Below(3)},
        random.Below(2) * 0.3};
    ItemsetOptions& sets = options.itemsets;
    if (random.Below(2) == 0) sets.unreachable_distance = 9;
    if (random.Below(4) == 0) sets.focus.max_frequency = Threshold(8);
    const std::vector<uint32_t> items = random.Sample(4, graph.item_count());
    if (random.Below(3) == 0)
      sets.focus.ignored_items.emplace_back(graph.item_names()[items[0]]);
    for (const ItemId item : std::span(items).subspan(1)) {
      if (random.Below(3) > 0 || verifier::IsIgnored(graph, sets.focus, item))
        continue;
      sets.focus.with_items.emplace_back(graph.item_names()[item]);
    }
    if (random.Below(2) == 0) sets.shuffles = {7, random.Below(100)};
    sets.rank_by_lift = sets.shuffles.count > 0 && random.Below(2) == 0;
    ExpectCohesionFindings<CohesiveItemset>(MineItemsets, graph, sets, options,
                                            random);
    ExpectCohesionFindings<Rule>(MineRules, graph, options, options, random);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, CohesionFindings, testing::Range(0, 24));

TEST(Lift, IsOneForSynonyms) {
  const Graph graph = MakeGraph("a-b b-c c-d d-e e-f f-g g-h h-a",
                                "a:xy b:z c:w d:w e:xy f:z g:w h:w");
  const auto sets = RunMiner(MineItemsets, graph,
                             {.max_size = 2, .shuffles = {30}}, {.top = 1})
                        .results;
  ASSERT_EQ(sets.size(), 1);
  EXPECT_EQ(sets[0].cohesion, 0.5);
  EXPECT_EQ(sets[0].lift->value, 1);
  EXPECT_EQ(sets[0].lift->p_value, 1);
}

TEST(CohesionFindings, EndAmongCountlessTies) {
  const Graph graph = MakeGraph(
      "a-b", "a:ABCDEFGHIJKLMNOPQRSTUVWXYZcdefghijklmnopqrstuvwx b:y");
  EXPECT_EQ(RunMiner(MineItemsets, graph, {.focus = {{"A"}}}, {.top = 5})
                .results.size(),
            5);
}

TEST(CohesionFindings, RefuseWhatMakesNoSenseAndSayWhyThereAreNone) {
  const Graph graph = MakeGraph("a-b b-c d-e", "a:xy b:xy c:z d:w");
  EXPECT_THAT(
      CheckItemsets(graph, {.shuffles = {9}, .rank_by_lift = true}, {.top = 1}),
      IsInvalid("`max_size`"));
  EXPECT_THAT(
      CheckItemsets(graph, {.max_size = 2, .focus = {.with_vertices = {"a"}}},
                    {}),
      IsInvalid("no vertices"));
  EXPECT_THAT(
      CheckRules(graph, {{.max_size = 2, .focus = {{"x", "y", "z"}}}}, {}),
      IsInvalid("more items than"));
  EXPECT_THAT(
      CheckRules(graph, {{.max_size = 2, .shuffles = {9}}}, {.shard = {1, 2}}),
      IsInvalid("`shard`"));
  const auto why = [&](const std::string& item) {
    return RunMiner(MineItemsets, graph,
                    {.min_frequency = Threshold(2),
                     .max_size = 2,
                     .focus = {{item}}})
        .warnings;
  };
  EXPECT_THAT(
      why("z"),
      Contains(HasSubstr("`min_frequency` 2 removed `with_item` \"z\"")));
  EXPECT_THAT(why("w"), Contains(HasSubstr("no vertex that is mined holds")));
}

}  // namespace
}  // namespace lode
