// The shortcuts of the search of a collection, and their limits.

#include <array>

#include "core/subgraph/collection/small_graphs.h"
#include "core/subgraph/collection/symmetries.h"
#include "tests/core/subgraph/collections.h"
#include "tests/core/subgraph/subset_verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

// Copies of some of its vertices hang on the others, or join their originals.
Pattern Mirrored(Random& random, bool is_directed) {
  constexpr size_t kMostEdges = 9;
  const uint32_t labels = 1 + random.Below(2);
  Pattern graph = {{0}, {}, is_directed};
  for (int tries = 0; tries < 6; ++tries) {
    Pattern larger = graph;
    const uint32_t first = larger.size();
    for (uint32_t count = 1 + random.Below(2); count > 0; --count) {
      larger.Grow(
          {{random.Below(larger.size()), larger.size(), random.Below(labels)},
           random.Below(labels)});
    }
    const uint32_t last = larger.size() - 1;
    const uint32_t from = random.Below(2) == 0 ? first : random.Below(last + 1);
    const auto copy = [&](uint32_t u) {
      return u < from ? u : u + last + 1 - from;
    };
    for (uint32_t u = from; u <= last; ++u)
      larger.labels.push_back(larger.labels[u]);
    for (const auto [u, v, label] : std::vector(larger.edges)) {
      if (std::max(u, v) >= from)
        larger.edges.push_back({copy(u), copy(v), label});
    }
    if (random.Below(2) == 0) larger.edges.push_back({last, copy(last), 0});
    if (larger.edges.size() <= kMostEdges) graph = larger;
  }
  return graph;
}

TEST(SmallGraphs, AgreeWithBruteForceWhereSymmetricAtEachWidth) {
  constexpr std::array<uint32_t, 8> kSizes = {20,  20,  64,  65,
                                              128, 129, 256, 257};
  for (uint64_t seed = 0; seed < Seeds(300); ++seed) {
    Random random(seed);
    const Pattern mirrored = Mirrored(random, /*is_directed=*/seed % 4 == 0);
    std::vector<Pattern> graphs(2 + random.Below(3), mirrored);
    for (Pattern& graph : graphs) {
      // A flaw leaves parts that look alike from afar, and are not.
      if (random.Below(3) == 0) graph.labels[random.Below(graph.size())] = 1;
      if (random.Below(3) == 0)
        graph.Grow({{random.Below(graph.size()), graph.size(), 0}, 0});
      graph = Scattered(random, graph, kSizes[random.Below(kSizes.size())]);
    }
    const Graph graph = CollectionOf(graphs);
    const SubgraphOptions options = {
        {Threshold(1 + random.Below(graphs.size()))},
        static_cast<SubgraphOptions::Keep>(seed % 3)};
    ASSERT_EQ(
        Sorted(RunMiner(MineSubgraphs, graph, options).results, TextIn(graph)),
        Sorted(verifier::BySubsets(graph, options), TextIn(graph)))
        << "seed " << seed << ": " << EdgesOf(graph);
  }
}

// For each vertex, those that its symmetry moves.
std::vector<std::string> MovedIn(const Pattern& pattern) {
  const Graph graph = CollectionOf(std::array{pattern, pattern});
  const subgraph::RankedGraph ranked(graph, /*ignore_labels=*/false, 2);
  subgraph::SymmetryFinder finder(ranked);
  std::vector<std::string> all;
  for (const auto& moved : finder.Find(1)) {
    all.emplace_back();
    moved.ForEach([&](uint32_t v) { all.back() += std::to_string(v); });
  }
  return all;
}

TEST(Symmetries, AreThoseOfTolueneWithItsMethylsHydrogens) {
  const Pattern toluene = {{0, 0, 0, 0, 0, 0, 0, 1, 1, 1},
                           {{0, 1, 1},
                            {1, 2, 1},
                            {2, 3, 1},
                            {3, 4, 1},
                            {4, 5, 1},
                            {5, 0, 1},
                            {0, 6, 0},
                            {6, 7, 0},
                            {6, 8, 0},
                            {6, 9, 0}}};
  EXPECT_THAT(
      MovedIn(toluene),
      testing::ElementsAre("", "", "", "", "1245", "1245", "", "", "78", "89"));
}

TEST(Symmetries, DoNotSwapChainsThatDifferAtTheirFarEnds) {
  Pattern chains = {{2}, {}};
  for (uint32_t v = 1; v <= 20; ++v)
    chains.Grow({{v < 3 ? 0 : v - 2, v, 0}, 0});
  EXPECT_NE(MovedIn(chains)[2], "");
  chains.labels.back() = 1;
  EXPECT_THAT(MovedIn(chains), testing::Each(""));
}

// A hub with leaves of so many labels, by edges of so many. Each path of two
// edges is a pattern, so a list has far more candidates than a word has bits.
TEST(SmallGraphs, AreNoneWhereLabelsAreTooMany) {
  struct Case {
    uint32_t labels;
    uint32_t edge_labels;
    bool is_small;
  };
  for (const auto [labels, edge_labels, is_small] : {Case{127, 1, true},
                                                     {128, 1, false},
                                                     {8, 16, true},
                                                     {1, 17, false},
                                                     {13, 10, false}}) {
    const uint32_t leaves = labels * edge_labels;
    Pattern star = {{labels}, {}};
    for (uint32_t leaf = 0; leaf < leaves; ++leaf)
      star.Grow({{0, star.size(), leaf / labels}, leaf % labels});
    const Graph graph = CollectionOf(std::array{star, star});
    const subgraph::RankedGraph ranked(graph, /*ignore_labels=*/false, 2);
    EXPECT_EQ(subgraph::SmallGraphs(ranked, SearchContext()).entries().size(),
              is_small ? 2 : 0);
    EXPECT_EQ(
        RunMiner(MineSubgraphs, graph, {{Threshold(2), 1, 2}}).results.size(),
        leaves * (leaves + 1) / 2);
  }
}

// Lone edges of many labels make each child take its candidates from its legs.
TEST(Surveys, AgreeWithTextbookGspan) {
  for (uint64_t seed = 0; seed < Seeds(60); ++seed) {
    Random random(seed);
    const bool is_directed = seed % 4 == 0;
    std::vector<Pattern> graphs(3, Mirrored(random, is_directed));
    for (Pattern& graph : graphs) {
      graph.Grow(
          {{random.Below(graph.size()), graph.size(), random.Below(3)}, 0});
      for (uint32_t label = 0; label < 70; ++label) {
        graph.labels.push_back(0);
        graph.Grow({{graph.size() - 1, graph.size(), label}, 0});
      }
    }
    const Graph graph = CollectionOf(graphs);
    const SubgraphOptions options = {
        {.min_support = Threshold(2), .whole_rings = seed % 4 == 1},
        static_cast<SubgraphOptions::Keep>(seed % 3)};
    ASSERT_EQ(
        Sorted(RunMiner(MineSubgraphs, graph, options).results, TextIn(graph)),
        Sorted(RunMiner(MineSubgraphs, graph, options, {Method::kPublished})
                   .results,
               TextIn(graph)))
        << "seed " << seed;
  }
}

// Lists drop a candidate as soon as too few graphs are to come, of which some
// are small, some large, and some too dense to list.
TEST(SmallGraphs, ShareTheirSupportsWithTheOthers) {
  Random random(1);
  std::vector<Pattern> graphs;
  for (uint32_t g = 0; g < 150; ++g) {
    const bool is_dense = g % 50 == 0;
    const Pattern graph = AsPattern(
        RandomLabelled(random,
                       {1, is_dense ? 14U : 7U, is_dense ? 70U : 8U, 1, 1}),
        0, /*with_directions=*/false);
    graphs.push_back(Scattered(random, graph, g % 4 == 0 ? 300 : 14 + g));
  }
  const Graph graph = CollectionOf(graphs);
  for (const uint32_t support : {4, 40, 100}) {
    const SubgraphOptions options = {{Threshold(support), 1, 4}};
    const auto expected = Sorted(
        RunMiner(MineSubgraphs, graph, options, {Method::kPublished}).results,
        TextIn(graph));
    EXPECT_GT(expected.size(), 3);
    EXPECT_EQ(
        Sorted(RunMiner(MineSubgraphs, graph, options).results, TextIn(graph)),
        expected);
  }
}

}  // namespace
}  // namespace lode
