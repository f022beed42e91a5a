#include <array>

#include <fmt/ranges.h>

#include "core/graph/builder.h"
#include "core/graph/planted.h"
#include "core/sharing/iss.h"
#include "tests/core/sharing/verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string ShowIss(const Iss& iss) {
  return fmt::format("items {} at {} with {}", fmt::join(iss.items, ","),
                     fmt::join(iss.vertices, ","), iss.edge_count);
}

std::string ShowSet(const IssSet& set) {
  std::string text = fmt::format("{}", fmt::join(set.items, ","));
  for (const Iss& iss : set.subgraphs) text += "; " + ShowIss(iss);
  return text;
}

TEST(Iss, SharesAllThatItsVerticesHaveInCommon) {
  const Graph graph = MakeGraph("a-b b-c d-e", "a:xy b:xy c:x d:xz e:xz");
  EXPECT_THAT(Sorted(RunMiner(MineIss, graph, {}).results, ShowIss),
              ElementsAre("items 0 at 0,1,2 with 2", "items 0,1 at 0,1 with 1",
                          "items 0,2 at 3,4 with 1"));
}

TEST(Iss, IsFoundAtAHubOfAnyDegreeWithAnyNumberOfItems) {
  // Leaves share their items with the hub, and two by two with each other.
  for (const auto& [leaves, items] :
       {std::pair(32U, 2U), {34U, 2U}, {70U, 1U}, {4U, 400U}}) {
    GraphBuilder builder;
    const VertexId hub = builder.AddVertex("hub");
    for (uint32_t leaf = 0; leaf < leaves; ++leaf) {
      const VertexId v = builder.AddVertex(std::to_string(leaf));
      builder.AddEdge(hub, v);
      for (uint32_t i = 0; i < items; ++i) {
        for (const VertexId holder : {hub, v})
          builder.AddItem(holder, fmt::format("{} {}", leaf / 2, i));
      }
    }
    std::vector<std::string> warnings;
    const Graph graph = std::move(builder).Build(warnings);
    EXPECT_EQ(RunMiner(MineIss, graph, {items, 2}).results.size(), leaves / 2);
    EXPECT_EQ(RunMiner(MineIss, graph, {items + 1, 2}).results.size(), 0);
  }
}

TEST(Iss, IsFoundAmongVeryManyLinks) {
  // A path, of which each item leaves out the vertices at its own period.
  constexpr uint32_t kEdges = 36'000;
  GraphBuilder builder;
  for (VertexId v = 0; v <= kEdges; ++v) {
    builder.AddVertex(std::to_string(v));
    if (v > 0) builder.AddEdge(v - 1, v);
    if (v % 100 != 50) builder.AddItem(v, "x");
    if (v % 100 != 0) builder.AddItem(v, "y");
  }
  std::vector<std::string> warnings;
  const Graph graph = std::move(builder).Build(warnings);
  // Stretches with both items have 48 edges, and inner ones with one have 98.
  EXPECT_EQ(RunMiner(MineIss, graph, {1, 50}, {}, 3).results.size(), 359 + 360);
  EXPECT_EQ(RunMiner(MineIss, graph, {1, 48}).results.size(), 361 + 360 + 720);
}

TEST(IssSets, AreExplicitOrImplicit) {
  const Graph graph =
      MakeGraph("a-b c-d e-f g-h", "a:xy b:xy c:xz d:xz e:w f:w g:wv h:wv");
  const auto sets = RunMiner(MineIssSets, graph, {}).results;
  ASSERT_EQ(sets.size(), 2);
  for (const IssSet& set : sets) {
    EXPECT_EQ(set.is_explicit(), graph.item_names()[set.items.at(0)] == "w");
  }
}

TEST(IssSets, AreFoundWhereOneMoreItemSplitsAComponent) {
  const Graph graph = MakeGraph("a-b b-c c-d d-e", "a:xy b:xy c:x d:xy e:xy");
  EXPECT_THAT(
      Sorted(RunMiner(MineIssSets, graph, {}).results, ShowSet),
      ElementsAre("0,1; items 0,1 at 0,1 with 1; items 0,1 at 3,4 with 1"));
}

TEST(IssSets, IncludeThosePlanted) {
  const PlantedGraph planted =
      Must(GeneratePlanted({.vertices = 3000, .sets = 4}));
  const auto found = RunMiner(MineIssSets, planted.graph, {{10, 7}, 5}).results;
  for (const PlantedSet& set : planted.sets) {
    EXPECT_THAT(found,
                testing::Contains(testing::Field(&IssSet::items, set.items)));
  }
}

TEST(Sharing, SaysWhichThresholdLeftNothing) {
  const Graph graph = MakeGraph("a-b b-c", "a:xy b:xy c:x");
  EXPECT_THAT(RunMiner(MineIss, graph, {3, 1}).warnings,
              ElementsAre(HasSubstr("`min_items` 3")));
  EXPECT_THAT(RunMiner(MineIss, graph, {2, 2}).warnings,
              ElementsAre(HasSubstr("`min_edges` 2")));
  EXPECT_THAT(RunMiner(MineIssSets, graph, {}).warnings,
              ElementsAre(HasSubstr("`min_subgraphs` 2")));
}

TEST(Sharing, RefusesWhatMakesNoSense) {
  const Graph graph = MakeGraph("a-b", "a:x");
  EXPECT_THAT(CheckIss(graph, {0, 1}), IsInvalid("`min_items`"));
  EXPECT_THAT(CheckIssSets(graph, {{}, 0}), IsInvalid("`min_subgraphs`"));
  EXPECT_THAT(CheckIss(MakeGraph("a-b"), {}),
              Fails(absl::StatusCode::kFailedPrecondition, "`items`"));
}

TEST(Sharing, StopsAtALimitInASearchWithNoEnd) {
  for (const Method method : {Method::kFast, Method::kPublished}) {
    const auto mined = RunMiner(MineIss, CliqueOfAllButOne(50), {},
                                {.method = method, .max_results = 500}, 4);
    EXPECT_EQ(mined.results.size(), 500);
    EXPECT_EQ(mined.stop_reason, StopReason::kMaxResults);
  }
}

class SharingProperty : public testing::TestWithParam<int> {};

TEST_P(SharingProperty, AgreesWithBruteForce) {
  // The alphabets reach each width of bit set, and the lists beyond them.
  constexpr std::array<RandomShape, 8> kShapes = {{{30, 45, 7, 60},
                                                   {60, 70, 9, 75},
                                                   {25, 150, 10, 50},
                                                   {700, 1500, 6, 60},
                                                   {11, 25, 110, 35},
                                                   {9, 25, 250, 35},
                                                   {8, 20, 520, 45},
                                                   {7, 16, 1800, 60}}};
  Random random(GetParam());
  for (const RandomShape& shape : kShapes) {
    const Graph graph = RandomGraph(random, shape);
    const uint32_t most_items = random.Below(2) == 0 ? 3 : 1 + shape.items / 8;
    const IssOptions options = {1 + random.Below(most_items), random.Below(4)};
    const IssSetsOptions sets = {options, 1 + random.Below(3)};
    SCOPED_TRACE(fmt::format("{} items, thresholds {} {} {}", shape.items,
                             options.min_items, options.min_edges,
                             sets.min_subgraphs));
    ExpectInAllWays(MineIss, graph, options, verifier::AllIss(graph, options),
                    ShowIss);
    ExpectInAllWays(MineIssSets, graph, sets, verifier::AllIssSets(graph, sets),
                    ShowSet);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, SharingProperty,
                         testing::Range<int>(0, Seeds(5)));

}  // namespace
}  // namespace lode
