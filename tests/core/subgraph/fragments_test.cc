// Closed and maximal patterns, whole rings, and those that contain another.

#include <array>

#include "tests/core/subgraph/collections.h"
#include "tests/core/subgraph/subset_verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using Kept = SubgraphOptions::Keep;

// Graphs that have most of one ancestor, so that many additions are in all
// occurrences, while their cycles differ.
std::vector<Pattern> Relatives(Random& random, size_t most_edges) {
  const uint32_t labels = 1 + random.Below(4);
  const uint32_t edge_labels = 1 + random.Below(2);
  // A path from a vertex, which may end at another, or where it began.
  const auto add_ear = [&](Pattern& graph, size_t limit) {
    const uint32_t end = random.Below(graph.size());
    uint32_t at = random.Below(2) == 0 ? end : random.Below(graph.size());
    const uint32_t label = random.Below(labels);
    for (uint32_t left = random.Below(4);
         left > 0 && graph.edges.size() < limit; --left) {
      graph.Grow({{at, graph.size(), random.Below(edge_labels)},
                  random.Below(2) == 0 ? label : random.Below(labels)});
      at = graph.size() - 1;
    }
    const auto is_same = [&](const PatternEdge& edge) {
      return std::minmax(edge.from, edge.to) == std::minmax(at, end);
    };
    if (at != end && graph.edges.size() < limit && random.Below(3) > 0 &&
        std::ranges::none_of(graph.edges, is_same))
      graph.edges.push_back({at, end, random.Below(edge_labels)});
  };
  Pattern ancestor = {{0}, {}};
  const size_t shared = most_edges - 1 - random.Below(5);
  while (ancestor.edges.size() < shared) add_ear(ancestor, shared);
  std::vector<Pattern> graphs(2 + random.Below(3), ancestor);
  for (Pattern& graph : graphs) {
    if (random.Below(2) == 0)
      graph.edges.erase(graph.edges.begin() + random.Below(shared));
    if (random.Below(4) == 0) graph.labels[random.Below(graph.size())] = 0;
    for (uint32_t ears = random.Below(4); ears > 0; --ears)
      add_ear(graph, most_edges);
  }
  return graphs;
}

void HoldToBruteForce(uint64_t seed, size_t most_edges) {
  SCOPED_TRACE(fmt::format("seed {}", seed));
  Random random(seed);
  std::vector<Pattern> graphs = Relatives(random, most_edges);
  const Graph tiny = CollectionOf(graphs);
  // Those that are not small have lists of another kind.
  for (Pattern& graph : graphs) {
    if (random.Below(4) == 0) graph = Scattered(random, graph, 257);
  }
  const Graph graph = CollectionOf(graphs);
  SubgraphOptions options = {
      {Threshold(1 + random.Below(graph.graph_count()))}};
  PatternOptions& asked = options.patterns;
  if (random.Below(5) == 0) asked.max_edges = 3 + random.Below(6);
  if (random.Below(5) == 0) asked.max_vertices = 3 + random.Below(5);
  if (random.Below(4) == 0) {
    const auto parts =
        RunMiner(MineSubgraphs, graph,
                 {{Threshold(1), 1, std::min(asked.max_edges, 4U),
                   asked.max_vertices}})
            .results;
    for (uint32_t count = 1 + random.Below(2); count > 0; --count)
      asked.containing.push_back(parts[random.Below(parts.size())].pattern);
  }
  asked.whole_rings = random.Below(2) == 0;
  asked.max_ring_size = 3 + random.Below(5);
  options.keep = std::array{Kept::kAll, Kept::kMaximal, Kept::kClosed,
                            Kept::kClosed, Kept::kClosed}[random.Below(5)];
  const std::vector<FrequentSubgraph> expected =
      verifier::BySubsets(tiny, options);
  if (seed % 8 == 0)
    return ExpectInAllWays(MineSubgraphs, graph, options, expected,
                           TextIn(graph));
  ASSERT_EQ(
      Sorted(RunMiner(MineSubgraphs, graph, options).results, TextIn(graph)),
      Sorted(expected, TextIn(graph)))
      << EdgesOf(graph);
}

TEST(Fragments, AgreeWithBruteForce) {
  for (uint64_t seed = 0; seed < Seeds(1500) && !HasFailure(); ++seed)
    HoldToBruteForce(seed, 9);
}

// For --gtest_also_run_disabled_tests.
TEST(Fragments, DISABLED_AgreeWithBruteForceAtLength) {
  for (uint64_t seed = 1500; seed < 21500 && !HasFailure(); ++seed)
    HoldToBruteForce(seed, 10 + seed % 3);
}

// Each occurrence of B-A extends by A-D. Yet the path B-A, B-C-D is closed, as
// that edge brings a new vertex in one graph and closes a cycle in the other.
TEST(Fragments, AnAdditionThatADescendantCanReachPrunesNothing) {
  const Graph graph = CollectionOf(std::array<Pattern, 2>{
      {{{0, 1, 2, 3}, {{0, 1, 0}, {1, 2, 0}, {2, 3, 0}, {3, 0, 0}}},
       {{0, 1, 2, 3, 3}, {{0, 1, 0}, {1, 2, 0}, {2, 3, 0}, {4, 0, 0}}}}});
  EXPECT_THAT(
      Sorted(RunMiner(MineSubgraphs, graph, {{Threshold(2)}, Kept::kClosed})
                 .results,
             TextIn(graph)),
      testing::ElementsAre("A(-B-C)-D 2", "A-B-C-D 2"));
}

// A comb with teeth of different labels has 2^30 subtrees.
TEST(Fragments, CostWhatTheirResultsDo) {
  Pattern comb = {{30}, {}};
  for (uint32_t tooth = 0; tooth < 30; ++tooth) {
    const uint32_t spine = comb.size() - 1;
    comb.Grow({{spine, comb.size(), 0}, tooth % 26});
    comb.Grow({{spine, comb.size(), 1}, 30});
  }
  const Graph graph = CollectionOf(std::array{comb, comb});
  for (const Kept keep : {Kept::kClosed, Kept::kMaximal})
    EXPECT_EQ(
        RunMiner(MineSubgraphs, graph, {{Threshold(2)}, keep}).results.size(),
        1);

  Pattern core = verifier::PartOf(comb, (1U << 31) - 1);
  for (uint32_t& label : core.labels) label = std::min(label, 26U) + 1;
  const auto around = RunMiner(
      MineSubgraphs, graph,
      {{.min_support = Threshold(2), .max_edges = 33, .containing = {core}}});
  EXPECT_EQ(around.results.size(), 1 + 1 + 2);
  EXPECT_LT(around.candidates, 2000);
}

// No list holds a clique's occurrences, so each addition is searched for.
TEST(Fragments, HaveWholeRingsInGraphsTooDenseToList) {
  const auto cliques = [](uint32_t size) {
    Pattern clique = {std::vector<uint32_t>(size), {}};
    for (uint32_t v = 0; v < size; ++v) {
      for (uint32_t u = 0; u < v; ++u) clique.edges.push_back({u, v, 0});
    }
    return CollectionOf(std::array{clique, clique});
  };
  const SubgraphOptions options = {{.min_support = Threshold(2),
                                    .max_edges = 8,
                                    .max_vertices = 5,
                                    .whole_rings = true,
                                    .max_ring_size = 4},
                                   Kept::kClosed};
  const Graph large = cliques(12);
  const Graph small = cliques(5);
  const auto expected =
      Sorted(verifier::BySubsets(small, options), TextIn(small));
  EXPECT_FALSE(expected.empty());
  EXPECT_EQ(
      Sorted(RunMiner(MineSubgraphs, large, options).results, TextIn(large)),
      expected);
}

TEST(Fragments, OfOneGraphGrowFromWhatTheyMustContain) {
  const SearchContext context;
  for (uint64_t seed = 0; seed < Seeds(24); ++seed) {
    Random random(seed);
    const Graph graph =
        RandomLabelled(random, {1, 24, 36, 1 + random.Below(3), 1});
    SubgraphOptions options = {{Threshold(2), 0, 3}};
    const auto parts = RunMiner(MineSubgraphs, graph, options).results;
    options = {{Threshold(2), 0, 5}, static_cast<Kept>(seed % 3)};
    auto expected = RunMiner(MineSubgraphs, graph, options).results;
    for (uint64_t count = 0; count <= seed % 2; ++count) {
      Embedder part(options.patterns.containing.emplace_back(
                        parts[random.Below(parts.size())].pattern),
                    context);
      std::erase_if(expected, [&](const FrequentSubgraph& found) {
        return part.FindIn(found.pattern) == Embedder::Outcome::kNone;
      });
    }
    ExpectInAllWays(MineSubgraphs, graph, options, expected, TextIn(graph));
  }
}

TEST(Fragments, SayWhatCannotApply) {
  const Pattern path = {{0, 0, 0}, {{0, 1, 0}, {1, 2, 0}}};
  const Graph one = CollectionOf(std::array{path});
  const auto check = [&](PatternOptions options) {
    options.min_support = Threshold(1);
    return CheckSubgraphs(one, {options}, {});
  };
  EXPECT_THAT(check({.whole_rings = true}), IsInvalid("collection"));
  EXPECT_THAT(check({.max_ring_size = 2}), IsInvalid("at least 3"));
  EXPECT_THAT(check({.max_edges = 1, .containing = {path}}),
              IsInvalid("no room"));
  EXPECT_THAT(check({.containing = {{{0, 0}, {}}}}), IsInvalid("connected"));
}

}  // namespace
}  // namespace lode
