// What is special to the search of a single graph.

#include <string>
#include <vector>

#include "core/graph/builder.h"
#include "core/pattern/notation.h"
#include "core/subgraph/single/levels.h"
#include "core/subgraph/subgraphs.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

std::vector<std::string> Texts(const Graph& graph,
                               const SubgraphOptions& options,
                               const SearchOptions& search, int threads = 1) {
  return Sorted(
      RunMiner(MineSubgraphs, graph, options, search, threads).results,
      [&](const FrequentSubgraph& found) {
        return fmt::format("{} {}", Notation(graph, found.pattern),
                           found.support);
      });
}

// Copies of a tree whose edges all have different labels: a path, or a star.
Graph DistinctEdges(uint32_t edges, bool is_star, uint32_t copies = 1) {
  GraphBuilder builder;
  for (uint32_t v = 0; v < copies * (edges + 1); ++v) {
    builder.AddVertex(std::to_string(v));
    const uint32_t place = v % (edges + 1);
    if (place > 0)
      builder.AddEdge(is_star ? v - place : v - 1, v, std::to_string(place));
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

TEST(SingleGraph, TriesFewCandidatesWhereEdgeLabelsAreMany) {
  constexpr uint32_t kEdges = 3000;
  for (const bool is_star : {false, true}) {
    const auto mined = RunMiner(MineSubgraphs, DistinctEdges(kEdges, is_star),
                                {{Threshold(2)}});
    EXPECT_EQ(mined.results.size(), kEdges);
    EXPECT_LE(mined.candidates, 2 * kEdges);
  }
  const Graph twice = DistinctEdges(kEdges, /*is_star=*/false, 2);
  SubgraphOptions options = {{Threshold(2), 1, 3}};
  const auto mined = RunMiner(MineSubgraphs, twice, options);
  EXPECT_EQ(mined.results.size(), 3 * kEdges - 3);
  EXPECT_LE(mined.candidates, 4 * mined.results.size());
  options.keep = SubgraphOptions::Keep::kMaximal;
  EXPECT_EQ(RunMiner(MineSubgraphs, twice, options).results.size(), kEdges - 2);
}

TEST(SingleGraph, AgreesWithGspanWhereEdgeLabelsAreMany) {
  Random random(1);
  for (const uint32_t support : {1, 2, 3}) {
    const Graph graph = RandomLabelled(random, {1, 100, 500, 1, 90});
    const SubgraphOptions options = {
        {Threshold(support), 1, support == 1 ? 2U : 3U},
        static_cast<SubgraphOptions::Keep>(support - 1)};
    const auto expected = Texts(graph, options, {Method::kPublished});
    EXPECT_GT(expected.size(), 50);
    EXPECT_EQ(Texts(graph, options, {}), expected);
  }
}

TEST(SingleGraph, AddsRareEdgesToAPatternWithLargeDomains) {
  // Each b has an a and a c of its own, and the b are joined in pairs.
  constexpr uint32_t kCount = 4000;
  GraphBuilder builder;
  for (uint32_t v = 0; v < 3 * kCount; ++v) {
    builder.SetLabel(builder.AddVertex(std::to_string(v)),
                     std::string(1, "abc"[v % 3]));
    if (v % 3 > 0) builder.AddEdge(v - 1, v);
    if (v % 6 == 4 && v < 600)
      builder.AddEdge(v - 3, v, std::to_string(v / 12));
  }
  std::vector<std::string> warnings;
  const Graph graph = std::move(builder).Build(warnings);
  const SubgraphOptions options = {{Threshold(2)}};
  const auto expected = Texts(graph, options, {Method::kPublished});
  EXPECT_EQ(expected.size(), 3 + 50 * 10);
  EXPECT_EQ(Texts(graph, options, {}), expected);
}

TEST(SingleGraph, ThreadsShareLargeDomains) {
  Random random(2);
  const Graph graph = RandomLabelled(random, {1, 9000, 13000, 1, 1});
  const SubgraphOptions options = {{Threshold(3), 1, 4}};
  const auto expected = Texts(graph, options, {Method::kPublished});
  EXPECT_EQ(expected.size(), 10);
  EXPECT_EQ(Texts(graph, options, {}, 1), expected);
  EXPECT_EQ(Texts(graph, options, {}, 4), expected);
}

TEST(SingleGraph, NeedsNoRoomForThePatternsOfOneSize) {
  Random random(3);
  const Graph graph = RandomLabelled(random, {1, 60, 90, 2, 1});
  const SubgraphOptions options = {{Threshold(3), 1, 6}};
  const auto expected = Texts(graph, options, {});
  EXPECT_GT(expected.size(), 500);
  for (const uint64_t bytes : {1, 50'000})
    EXPECT_EQ(Texts(graph, options, {.memory_bytes = bytes}, 2), expected);
}

TEST(SingleGraph, ShardsVisitEachLevelsPatternOnceBetweenThem) {
  struct Counting final : subgraph::LevelVisitor {
    uint64_t LeastSupport() const override { return 3; }
    bool Visit(subgraph::Frequent& frequent, subgraph::ImageCounter&) override {
      supports += frequent.is_owned() ? frequent.support : 0;
      return true;
    }
    std::atomic<uint64_t> supports = 0;
  } visitor;
  Random random(4);
  const Graph graph = RandomLabelled(random, {1, 40, 60, 2, 1});
  const PatternOptions options = {Threshold(3), 0, 4};
  const subgraph::RankedGraph ranked(graph, /*ignore_labels=*/false, 3);
  for (const uint32_t index : {0, 1, 2}) {
    SearchContext context({.shard = {index, 3}});
    EXPECT_OK(WalkByLevels(ranked, options, true, context, visitor));
  }
  uint64_t supports = 0;
  for (const auto& found : RunMiner(MineSubgraphs, graph, {options}).results)
    supports += found.support;
  EXPECT_EQ(visitor.supports, supports);
}

}  // namespace
}  // namespace lode
