// That shuffles are fair, their p-values honest, and their work never lost.

#include "core/findings/shuffles.h"

#include <bit>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/cohesion/cohesion.h"
#include "core/graph/builder.h"
#include "core/graph/planted.h"
#include "core/sharing/iss.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::Ge;
using ::testing::HasSubstr;
using ::testing::Le;

// Hubs hold more items, and items come in pairs, as in real annotations. But
// nothing ties an item to a place in the network.
Graph Noise(Random& random) {
  constexpr uint32_t kVertices = 48;
  GraphBuilder builder;
  for (VertexId v = 0; v < kVertices; ++v) builder.AddVertex(std::to_string(v));
  std::set<std::pair<VertexId, VertexId>> edges;
  std::vector<uint32_t> degrees(kVertices);
  while (edges.size() < 90) {
    const VertexId u = random.Below(1 + random.Below(kVertices));
    const VertexId v = random.Below(kVertices);
    if (u == v || !edges.emplace(std::min(u, v), std::max(u, v)).second)
      continue;
    builder.AddEdge(u, v);
    ++degrees[u];
    ++degrees[v];
  }
  for (VertexId v = 0; v < kVertices; ++v) {
    for (uint32_t pair = 0; pair < 4; ++pair) {
      if (random.Below(8) >= std::bit_width(degrees[v])) continue;
      builder.AddItem(v, fmt::format("{}a", pair));
      if (random.Below(2) == 0) builder.AddItem(v, fmt::format("{}b", pair));
    }
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

TEST(Dealer, DealsEachWayAlikeAmongVerticesOfLikeDegree) {
  // Degrees: a 4; b, c and d 2 or 3; e, f and g 1, of which g holds nothing.
  const Graph graph =
      MakeGraph("a-b a-c a-d a-e b-c c-f d-g", "a:x b:x c:y d:z e:x f:y");
  const Dealer dealer(graph, 1);
  std::map<std::vector<VertexId>, int> counts;
  for (uint32_t shuffle = 0; shuffle < 2400; ++shuffle)
    ++counts[dealer.Deal(shuffle)];
  EXPECT_EQ(counts.size(), 6 * 2);
  for (const auto& [dealing, count] : counts) {
    const auto middle = AllOf(Ge(1), Le(3));
    const auto low = AllOf(Ge(4), Le(5));
    EXPECT_THAT(dealing, ElementsAre(0, middle, middle, middle, low, low, 6));
    EXPECT_NEAR(count, 200, 50);
  }
}

// In 400 runs at one in twenty, 20 are expected, give or take 4.4.
TEST(Shuffles, FindSomethingInNoiseOnceInTwentyRuns) {
  Random random(1);
  int with_iss = 0;
  int with_sets = 0;
  int with_pair = 0;
  for (uint32_t run = 0; run < 400; ++run) {
    const Graph graph = Noise(random);
    const IssOptions options = {
        .rank = SharingRank::kSurprise, .shuffles = {19, run}, .alpha = 0.05};
    with_iss += RunMiner(MineIss, graph, options).results.empty() ? 0 : 1;
    with_sets +=
        RunMiner(MineIssSets, graph, {options}).results.empty() ? 0 : 1;
    // This p-value is honest for an itemset that was chosen beforehand.
    const auto pair =
        RunMiner(
            MineItemsets, graph,
            {.max_size = 2, .focus = {{"0a", "1a"}}, .shuffles = {19, run}})
            .results;
    with_pair += pair.at(0).lift->p_value <= 0.05 ? 1 : 0;
  }
  EXPECT_THAT(with_iss, AllOf(Ge(10), Le(32)));
  EXPECT_THAT(with_sets, AllOf(Ge(10), Le(32)));
  EXPECT_THAT(with_pair, AllOf(Ge(5), Le(32)));  // Ties make it cautious.
}

TEST(Shuffles, FindPlantedModules) {
  const PlantedGraph planted =
      Must(GeneratePlanted({.vertices = 3000, .sets = 4}));
  const IssOptions options = {3, 3, {}, SharingRank::kSurprise, {19}, 0.05};
  const auto all = RunMiner(MineIssSets, planted.graph, {options}).results;
  const auto list = RunMiner(MineIssSets, planted.graph, {options},
                             {.top = 4, .max_overlap = 0.25}, 2)
                        .results;
  for (const PlantedSet& set : planted.sets) {
    EXPECT_EQ(std::ranges::count(all, set.items, &IssSet::items), 1);
    // Some of its items may do better, with a few edges that chance adds.
    EXPECT_EQ(std::ranges::count_if(list,
                                    [&](const IssSet& one) {
                                      return std::ranges::includes(set.items,
                                                                   one.items);
                                    }),
              1);
  }
}

TEST(Shuffles, DependOnTheSeedAndNotOnTheThreads) {
  Random random(2);
  const Graph graph = Noise(random);
  const auto list = [&](uint64_t seed, int threads) {
    return RunMiner(MineIss, graph,
                    {.rank = SharingRank::kSurprise, .shuffles = {99, seed}},
                    {.top = 10, .max_overlap = 0.5}, threads)
        .results;
  };
  EXPECT_EQ(list(1, 1), list(1, 4));
  EXPECT_NE(list(1, 1), list(2, 1));
}

TEST(Shuffles, GoOnFromWhereTheyWereStopped) {
  std::vector<uint32_t> dealt;
  const auto run = [&](Tallies& tallies, uint64_t subject, uint32_t stop_at) {
    dealt.clear();
    SearchContext context;
    const auto tally = Tallies::Open(&tallies, 0, subject, 5, 1);
    RunShuffles(*tally, context, SearchContext::kAllWork, 1,
                [&](uint32_t shuffle, SearchContext& /*own*/) {
                  if (shuffle == stop_at)
                    return context.Stop(StopReason::kSuspended);
                  dealt.push_back(shuffle);
                  tally->Add(shuffle, [&](std::span<double> sums) {
                    sums[0] += shuffle;
                  });
                });
    return std::pair(tally->sums()[0], context.progress());
  };
  Tallies first;
  EXPECT_NEAR(run(first, 7, 3).second, 0.6, 1e-6);
  const Tallies::Saved saved = first.TakeChanged(true);
  EXPECT_TRUE(first.TakeChanged(true).empty());
  Tallies second;
  second.Resume(saved);
  EXPECT_EQ(run(second, 7, 5).first, 0 + 1 + 2 + 3 + 4);
  EXPECT_THAT(dealt, ElementsAre(3, 4));
  Tallies of_another;
  of_another.Resume(saved);
  run(of_another, 8, 5);
  EXPECT_EQ(dealt.size(), 5);
}

TEST(Shuffles, OfLiftAreKeptForTheNextRun) {
  Random random(3);
  const Graph graph = Noise(random);
  const ItemsetOptions options = {
      .max_size = 3, .shuffles = {9}, .rank_by_lift = true};
  Tallies first;
  const auto before =
      RunMiner(MineItemsets, graph, options, {.top = 1, .tallies = &first});
  Tallies::Saved saved = first.TakeChanged(true);
  EXPECT_EQ(saved.size(), 2);
  Tallies second;
  second.Resume(std::move(saved));
  const auto after =
      RunMiner(MineItemsets, graph, options, {.top = 1, .tallies = &second});
  EXPECT_TRUE(second.TakeChanged(true).empty());
  EXPECT_THAT(after.notes,
              Contains(HasSubstr("9 of 9 shuffles come from before")));
  EXPECT_EQ(after.results.at(0).lift->value, before.results.at(0).lift->value);
  EXPECT_EQ(after.results.at(0).lift->p_value,
            before.results.at(0).lift->p_value);
}

}  // namespace
}  // namespace lode
