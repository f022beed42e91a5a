#include "core/cohesion/cohesion.h"

#include <array>
#include <cmath>

#include <fmt/ranges.h>
#include <hwy/highway.h>

#include "core/cohesion/distances.h"
#include "core/graph/components.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string ShowItemset(const CohesiveItemset& set) {
  return fmt::format("{} of {}: {:.6f}", fmt::join(set.items, ","),
                     fmt::join(set.frequencies, ","), set.cohesion);
}

std::string ShowRule(const Rule& rule) {
  return fmt::format("{} => {}: {:.6f} in {:.6f}", fmt::join(rule.body, ","),
                     fmt::join(rule.head, ","), rule.confidence, rule.cohesion);
}

// The definitions of docs/cohesion.md, by brute force.
class Verifier {
 public:
  Verifier(const Graph& graph, const RuleOptions& all)
      : graph_(graph), options_(all.itemsets), holders_(graph.item_count()) {
    FindDistances();
    const Rows<VertexId> components = ConnectedComponents(graph);
    std::span<const VertexId> mined = components[0];
    for (size_t i = 0; i < components.size(); ++i) {
      if (components[i].size() > mined.size()) mined = components[i];
    }
    if (options_.unreachable_distance) mined = components.values;
    for (const VertexId v : mined) {
      for (const ItemId item : graph.items(v)) holders_[item].push_back(v);
    }
    for (uint32_t set = 0; set < 1U << graph.item_count(); ++set)
      Try(set, all.min_confidence);
  }

  std::vector<CohesiveItemset> itemsets;
  std::vector<Rule> rules;

 private:
  static constexpr int kFar = 1000;

  void FindDistances() {
    const VertexId size = graph_.vertex_count();
    steps_.assign(size, std::vector<int>(size, kFar));
    for (VertexId u = 0; u < size; ++u) {
      if (graph_.items(u).size() > 1) leaf_steps_ = 2;
      steps_[u][u] = 0;
      for (const VertexId v : graph_.neighbors(u)) steps_[u][v] = 1;
    }
    for (VertexId via = 0; via < size; ++via) {
      for (std::vector<int>& row : steps_) {
        for (VertexId v = 0; v < size; ++v)
          row[v] = std::min(row[v], row[via] + steps_[via][v]);
      }
    }
  }

  std::vector<ItemId> Items(uint32_t set) const {
    std::vector<ItemId> items;
    for (ItemId item = 0; item < graph_.item_count(); ++item) {
      if ((set >> item & 1) != 0) items.push_back(item);
    }
    return items;
  }

  double Score(uint32_t body, uint32_t set) const {
    double pairs = 0;
    double total = 0;
    for (const ItemId x : Items(body)) {
      for (const ItemId y : Items(set & ~(1U << x))) {
        for (const VertexId u : holders_[x]) {
          int nearest = kFar;
          for (const VertexId v : holders_[y])
            nearest = std::min(nearest, steps_[u][v]);
          total += nearest < kFar ? nearest + leaf_steps_
                                  : *options_.unreachable_distance;
          ++pairs;
        }
      }
    }
    return pairs / total;
  }

  void Try(uint32_t set, double min_confidence) {
    CohesiveItemset found = {Items(set)};
    for (const ItemId item : found.items)
      found.frequencies.push_back(holders_[item].size());
    if (found.items.size() < options_.min_size ||
        found.items.size() > options_.max_size ||
        std::ranges::min(found.frequencies) < options_.min_frequency.Of(0)) {
      return;
    }
    found.cohesion = Score(set, set);
    if (found.cohesion < *options_.min_cohesion - 1e-12) return;
    itemsets.push_back(found);
    for (uint32_t body = (set - 1) & set; body != 0; body = (body - 1) & set) {
      if (Score(body, set) < min_confidence - 1e-12) continue;
      rules.push_back(
          {Items(body), Items(set & ~body), Score(body, set), found.cohesion});
    }
  }

  const Graph& graph_;
  const ItemsetOptions options_;
  std::vector<std::vector<VertexId>> holders_;
  std::vector<std::vector<int>> steps_;
  int leaf_steps_ = 0;
};

// The paper's figure is lost from our copy, so this graph is built to the
// numbers in its text: the distances from each b to an a are 1, 1, 1, 2, 2, 3
// and 4; those to a c sum to 4 from the a's, and to 13 from the b's.
TEST(Cohesion, GivesThePapersWorkedExample) {
  const Graph graph = MakeGraph(
      "a1-b1 a2-b2 a3-b3 b1-b4 b2-b5 b4-b6 b6-b7 a1-c1 a2-c1 a3-x x-c1 b6-c2 "
      "b2-c3",
      "a1:a a2:a a3:a b1:b b2:b b3:b b4:b b5:b b6:b b7:b c1:c c2:c c3:c");
  const ItemsetOptions options = {.min_cohesion = 0.5};
  EXPECT_THAT(
      Sorted(RunMiner(MineItemsets, graph, options).results, ShowItemset),
      Contains("0,1 of 3,7: 0.588235"));
  const auto rules =
      Sorted(RunMiner(MineRules, graph, {options}).results, ShowRule);
  EXPECT_THAT(rules, Contains("0 => 1: 1.000000 in 0.588235"));
  EXPECT_THAT(rules, Contains("1 => 0: 0.500000 in 0.588235"));
  EXPECT_THAT(rules, Contains(HasSubstr("0 => 1,2: 0.857143")));
  EXPECT_THAT(rules, Contains(HasSubstr("1 => 0,2: 0.518519")));
  EXPECT_THAT(rules, Contains(HasSubstr("0,1 => 2: 0.588235")));
}

TEST(Cohesion, TakesAShareOfVerticesAndLeaves) {
  const auto mined =
      RunMiner(MineItemsets, MakeGraph("a-b b-c", "a:xy b:xyz c:xy"),
               {Must(Threshold::Parse("30%", "")), 0.6});
  EXPECT_THAT(mined.notes,
              ElementsAre(HasSubstr("no score passes 0.5"),
                          HasSubstr("is 3 of 10 vertices and leaves")));
  EXPECT_THAT(mined.warnings,
              ElementsAre(HasSubstr("`min_cohesion` 0.6 cannot be reached"),
                          HasSubstr("the best itemset has 0.5")));
}

TEST(Cohesion, SaysWhatItLeftOutAndWhyNothingIsLeft) {
  const Graph graph = MakeGraph("a-b b-c c-d e-f", "a:x b:y d:z e:x");
  const auto warnings = [&](const RuleOptions& options) {
    return RunMiner(MineRules, graph, options).warnings;
  };
  EXPECT_THAT(warnings({{.min_cohesion = 1}}),
              ElementsAre(HasSubstr("2 vertices in 1 component")));
  EXPECT_THAT(warnings({{Threshold(2), 1}}),
              Contains(HasSubstr("`min_frequency` 2 removed")));
  EXPECT_THAT(warnings({{Threshold(), 1, 3}}),
              Contains(HasSubstr("`min_size` 3 removed")));
  EXPECT_THAT(warnings({{Threshold(), 0.1, 3}, 0.9}),
              Contains(HasSubstr("`min_confidence` 0.9 removed")));
}

TEST(Cohesion, RefusesWhatMakesNoSense) {
  const auto check = [](const RuleOptions& options) {
    return CheckRules(MakeGraph("a-b", "a:x"), options, {});
  };
  EXPECT_THAT(check({}), IsInvalid("give `min_cohesion`"));
  EXPECT_THAT(check({{.min_cohesion = -1}}), IsInvalid("`min_cohesion`"));
  EXPECT_THAT(check({{.max_size = 2}, std::nan("")}),
              IsInvalid("`min_confidence`"));
  EXPECT_THAT(check({{.min_size = 1}}), IsInvalid("`min_size`"));
  EXPECT_THAT(check({{.min_size = 3, .max_size = 2}}), IsInvalid("`max_size`"));
  EXPECT_THAT(check({{.unreachable_distance = 1}}),
              IsInvalid("`unreachable_distance`"));
}

TEST(Cohesion, NamesTheLeastFrequencyThatFitsInMemory) {
  Random random(1);
  const Graph graph = RandomGraph(random, {50, 200, 300, 20});
  const auto check = [&](uint64_t frequency) {
    return CheckItemsets(graph, {Threshold(frequency), 0.4},
                         {.memory_bytes = 200'000});
  };
  uint64_t fitting = 1;
  while (!check(fitting).ok()) ++fitting;
  EXPECT_THAT(check(1),
              Fails(absl::StatusCode::kFailedPrecondition,
                    fmt::format("`min_frequency` {} would fit", fitting)));
}

TEST(Cohesion, FindsATopWithNoOtherBound) {
  Random random(2);
  const Graph graph = RandomGraph(random, {300, 900, 60, 3});
  const auto top = RunMiner(MineItemsets, graph, {}, {.top = 50}).results;
  ASSERT_EQ(top.size(), 50);
  const auto above = RunMiner(MineItemsets, graph,
                              {.min_cohesion = top.back().cohesion + 1e-8});
  EXPECT_TRUE(std::ranges::includes(Sorted(top, ShowItemset),
                                    Sorted(above.results, ShowItemset)));
}

TEST(Distances, AreTheSameInBitsOnEachInstructionSet) {
  std::string path = "n0-lone";
  for (int i = 0; i < 3000; ++i) path += fmt::format(" n{}-n{}", i, i + 1);
  Random random(3);
  const std::array graphs = {MakeGraph(path, "n0:a n7:b n3000:a n1500:c"),
                             RandomGraph(random, {400, 420, 100, 1}),
                             RandomGraph(random, {5000, 9000, 200, 1}),
                             RandomGraph(random, {300, 400, 700, 2})};
  const ThreadPool pool(4);
  for (const Graph& graph : graphs) {
    for (const std::optional<uint32_t> unreachable :
         {std::optional<uint32_t>(), {7}}) {
      const cohesion::Census census(graph,
                                    {.unreachable_distance = unreachable});
      const cohesion::Network network(graph, census);
      SearchContext context;
      Matrix plain(census.frequent_count);
      cohesion::SumDistancesPlainly(network, plain, context);
      for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        Matrix bits(plain.size());
        pool.Run(4,
                 [&] { cohesion::SumDistancesInBits(network, bits, context); });
        for (size_t x = 0; x < plain.size(); ++x) {
          ASSERT_TRUE(std::ranges::equal(bits[x], plain[x]))
              << hwy::TargetName(target);
        }
      }
      hwy::SetSupportedTargetsForTest(0);
    }
  }
}

class CohesionProperty : public testing::TestWithParam<int> {};

TEST_P(CohesionProperty, AgreesWithBruteForce) {
  Random random(GetParam());
  for (int round = 0; round < 6; ++round) {
    const bool several = round % 2 == 0;
    const Graph graph = several ? RandomGraph(random, {30, 40, 9, 15})
                                : RandomGraphOfSingleItems(random, 30, 45, 9);
    const double unit = several ? 0.025 : 0.05;
    RuleOptions options = {
        {Threshold(1 + random.Below(3)), unit * (8 + random.Below(6)),
         2 + random.Below(2), 3 + random.Below(7)},
        unit * (8 + random.Below(8))};
    if (round % 3 == 0)
      options.itemsets.unreachable_distance = 2 + random.Below(8);
    const Verifier expected(graph, options);
    ExpectInAllWays(MineItemsets, graph, options.itemsets, expected.itemsets,
                    ShowItemset);
    ExpectInAllWays(MineRules, graph, options, expected.rules, ShowRule);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, CohesionProperty, testing::Range(0, 8));

}  // namespace
}  // namespace lode
