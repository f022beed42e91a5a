#include <array>

#include "core/graph/builder.h"
#include "core/graph/transactions.h"
#include "core/pattern/min_code.h"
#include "core/pattern/notation.h"
#include "core/subgraph/subgraphs.h"
#include "tests/core/pattern/verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using Keep = SubgraphOptions::Keep;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string Show(const FrequentSubgraph& found) {
  return verifier::CanonicalText(found.pattern) + std::to_string(found.support);
}

// Quicker, where both sides are Lode's and so in the same canonical form.
auto ShowIn(const Graph& graph) {
  return [&graph](const FrequentSubgraph& found) {
    return fmt::format("{} {}", Notation(graph, found.pattern), found.support);
  };
}

std::vector<FrequentSubgraph> BruteForce(const Graph& graph,
                                         const SubgraphOptions& options) {
  const PatternOptions& limits = options.patterns;
  const uint64_t least = limits.min_support->Of(0);
  std::vector<FrequentSubgraph> all;
  for (const auto& shape :
       verifier::AllShapes(graph, limits.max_edges, limits.max_vertices)) {
    const uint32_t support = verifier::Support(graph, shape.occurrences);
    const bool is_covered =
        shape.best_child >= (options.keep == Keep::kClosed ? support : least);
    if (support >= least && shape.pattern.edges.size() >= limits.min_edges &&
        (options.keep == Keep::kAll || !is_covered)) {
      all.push_back({shape.pattern, support});
    }
  }
  return all;
}

// Copies of one unlabelled graph, in which `joins(u, v)` gives the edges, u <
// v.
template <typename Joins>
Graph Copies(uint32_t copies, uint32_t size, Joins joins) {
  GraphBuilder builder;
  for (uint32_t g = 0; g < copies; ++g) {
    builder.SelectGraph(g);
    for (uint32_t v = 0; v < size; ++v) {
      builder.AddVertex(std::to_string(v));
      for (uint32_t u = 0; u < v; ++u) {
        if (joins(u, v)) builder.AddEdge(g * size + u, g * size + v);
      }
    }
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

Graph Cliques(uint32_t copies, uint32_t size) {
  return Copies(copies, size, [](uint32_t, uint32_t) { return true; });
}

TEST(Extension, SymmetryFindsAllGraphsOfNineEdgesFromFarFewerCandidates) {
  for (const uint32_t copies : {1, 2}) {
    const auto mine = [graph = Cliques(copies, 10)](Extension rule) {
      return RunMiner(
          MineSubgraphs, graph,
          {{.min_support = Threshold(2), .max_edges = 9, .extension = rule}});
    };
    const auto symmetry = mine(Extension::kSymmetry);
    std::array<int, 10> by_edges = {};
    for (const FrequentSubgraph& found : symmetry.results)
      ++by_edges[found.pattern.edges.size()];
    EXPECT_THAT(by_edges, ElementsAre(0, 1, 1, 3, 5, 12, 30, 79, 227, 710));

    const auto rightmost = mine(Extension::kRightmost);
    EXPECT_EQ(rightmost.results.size(), 1068);
    EXPECT_LE(symmetry.candidates, rightmost.candidates * 7 / 10);

    const auto half_path = mine(Extension::kHalfPath);
    EXPECT_EQ(half_path.results.size(), 1068 - 632);
    EXPECT_THAT(half_path.warnings, ElementsAre(HasSubstr("incomplete")));
  }
}

TEST(LeastCode, IsTheSameUnderAnyNumbering) {
  Random random(1);
  const SearchContext context;
  subgraph::CodeTester tester(context);
  for (int round = 0; round < 500; ++round) {
    Pattern pattern = {{0}, {}};
    std::set<std::pair<uint32_t, uint32_t>> joined;
    while (pattern.edges.size() < 14) {
      const uint32_t u = random.Below(pattern.size());
      const uint32_t v =
          random.Below(3) == 0 ? random.Below(pattern.size()) : pattern.size();
      if (u == v || !joined.insert(std::minmax(u, v)).second) continue;
      pattern.Grow(
          {{u, v, random.Below(1 + round % 2)}, random.Below(1 + round % 3)});
    }
    Pattern shuffled = pattern;
    const std::vector<uint32_t> places =
        random.Sample(pattern.size(), pattern.size());
    for (uint32_t u = 0; u < pattern.size(); ++u)
      shuffled.labels[places[u]] = pattern.labels[u];
    for (PatternEdge& edge : shuffled.edges)
      edge = {places[edge.from], places[edge.to], edge.label};
    tester.Canonicalize(pattern);
    tester.Canonicalize(shuffled);
    ASSERT_EQ(pattern, shuffled);
  }
}

TEST(Subgraphs, FindsPatternsOfMoreVerticesThanAWordHasBits) {
  const auto is_ring = [](uint32_t u, uint32_t v) {
    return v == u + 1 || v == u + 69;
  };
  const auto found = RunMiner(MineSubgraphs, Copies(2, 70, is_ring),
                              {{Threshold(2)}, Keep::kMaximal});
  ASSERT_EQ(found.results.size(), 1);
  EXPECT_EQ(found.results[0].pattern.edges.size(), 70);
}

TEST(Subgraphs, NeverListsAHubsOccurrences) {
  const auto has_hub = [](uint32_t u, uint32_t) { return u < 2; };
  for (const uint32_t copies : {1, 2}) {
    const Graph graph = Copies(copies, 300, has_hub);
    const SubgraphOptions options = {{Threshold(2), 7, 7}};
    EXPECT_THAT(
        Sorted(RunMiner(MineSubgraphs, graph, options).results, ShowIn(graph)),
        Contains("*-*(-*)(-*)(-*)(-*)(-*)-* 2"));
    SearchContext context(
        {.method = Method::kPublished, .memory_bytes = 1 << 20});
    EXPECT_THAT(MineSubgraphs(graph, options, context, {}),
                Fails(absl::StatusCode::kResourceExhausted, "`method` fast"));
  }
}

TEST(Subgraphs, StopsInASearchWithNoEnd) {
  for (const uint32_t copies : {1, 2}) {
    const auto mined = RunMiner(MineSubgraphs, Cliques(copies, 30),
                                {{Threshold(1)}}, {.max_results = 25}, 4);
    EXPECT_EQ(mined.stop_reason, StopReason::kMaxResults);
    EXPECT_THAT(mined.warnings, ElementsAre(HasSubstr("may never end")));
  }
}

TEST(Subgraphs, InOneGraphSmallPatternsComeFirstAndCountingCanStopEarly) {
  const Graph graph = Cliques(1, 8);
  const auto mined = RunMiner(MineSubgraphs, graph,
                              {{Threshold(3), 1, 5}, Keep::kAll, false}, {}, 4);
  EXPECT_EQ(mined.results.size(), 1 + 1 + 3 + 5 + 12);
  EXPECT_TRUE(std::ranges::is_sorted(mined.results, {}, [](const auto& found) {
    return found.pattern.edges.size();
  }));
  EXPECT_THAT(mined.results,
              testing::Each(testing::Field(&FrequentSubgraph::support, 3)));
}

TEST(Subgraphs, FindsATopWithNoThreshold) {
  const Graph graph =
      Must(GenerateCollection({.graphs = 200, .vertex_labels = 3}));
  const auto top = RunMiner(MineSubgraphs, graph, {}, {.top = 30}).results;
  ASSERT_EQ(top.size(), 30);
  const auto above =
      RunMiner(MineSubgraphs, graph, {{Threshold(top.back().support + 1)}});
  EXPECT_TRUE(std::ranges::includes(Sorted(top, ShowIn(graph)),
                                    Sorted(above.results, ShowIn(graph))));
}

TEST(Subgraphs, SaysWhatIsWrongWithAThreshold) {
  const Graph graph = Cliques(2, 3);
  EXPECT_THAT(RunMiner(MineSubgraphs, graph, {{Threshold(3)}}).warnings,
              ElementsAre(HasSubstr("above the dataset's 2 graphs")));
  EXPECT_THAT(CheckSubgraphs(graph, {}, {}), IsInvalid("`min_support`"));
  EXPECT_THAT(CheckSubgraphs(graph, {{Threshold(1), 3, 2}}, {}),
              IsInvalid("`max_edges`"));
  EXPECT_THAT(CheckSubgraphs(graph, {{Threshold(1), 2, 5, 2}}, {}),
              IsInvalid("`max_vertices`"));
  EXPECT_THAT(CheckSubgraphs(graph, {{Threshold(1)}, Keep::kClosed, false}, {}),
              IsInvalid("exact"));
}

TEST(Collection, HasTheSizesAskedForAndFollowsItsSeed) {
  const Graph graph =
      Must(GenerateCollection({.graphs = 500, .edges = 20, .edge_labels = 3}));
  EXPECT_EQ(graph.graph_count(), 500);
  EXPECT_NEAR(static_cast<double>(graph.edge_count()) / 500, 20, 2);
  EXPECT_EQ(graph.edge_label_names().size(), 1 + 3);
  const auto edges = [](uint64_t seed) {
    return EdgesOf(Must(GenerateCollection({.graphs = 9, .seed = seed})));
  };
  EXPECT_EQ(edges(1), edges(1));
  EXPECT_NE(edges(1), edges(2));
  EXPECT_THAT(GenerateCollection({.seeds = 0}), IsInvalid("`seeds`"));
}

class SubgraphProperty : public testing::TestWithParam<int> {
 protected:
  static SubgraphOptions RandomOptions(Random& random, uint32_t max_edges) {
    return {{Threshold(1 + random.Below(3)), random.Below(3), max_edges,
             4 + random.Below(4)},
            static_cast<Keep>(random.Below(3))};
  }

  static void HoldToBruteForce(Random& random, const LabelledShape& shape,
                               uint32_t max_edges) {
    const Graph graph = RandomLabelled(random, shape);
    SubgraphOptions options = RandomOptions(random, max_edges);
    SCOPED_TRACE(fmt::format("{} graphs of {}", shape.graphs, shape.vertices));
    const std::vector<FrequentSubgraph> expected = BruteForce(graph, options);
    options.patterns.where = true;
    ExpectInAllWays(
        MineSubgraphs, graph, options, expected,
        [&](const FrequentSubgraph& found) {
          std::set<uint32_t> graphs;
          for (size_t i = 0; i < found.occurrences.size();
               i += found.pattern.size()) {
            EXPECT_TRUE(verifier::IsOccurrence(
                graph, found.pattern,
                std::span(found.occurrences).subspan(i, found.pattern.size())));
            graphs.insert(graph.graph_of(found.occurrences[i]));
          }
          EXPECT_TRUE(graphs.empty() ||
                      graphs.size() ==
                          (graph.is_collection() ? found.support : 1));
          return Show(found);
        });
  }
};

TEST_P(SubgraphProperty, AgreesWithBruteForce) {
  // They reach each width of mask, the graphs beyond, and lists that overflow.
  constexpr std::array<LabelledShape, 8> kShapes = {{{1, 14, 20, 2, 1},
                                                     {1, 30, 45, 3, 2},
                                                     {6, 7, 10, 1, 1},
                                                     {5, 7, 11, 3, 2},
                                                     {3, 100, 70, 3, 1},
                                                     {3, 200, 120, 2, 2},
                                                     {3, 300, 180, 3, 1},
                                                     {3, 9, 45, 1, 1}}};
  Random random(GetParam());
  for (const LabelledShape& shape : kShapes) {
    HoldToBruteForce(random, shape, shape.vertices < 9 ? 6 : 4);
  }
}

TEST_P(SubgraphProperty, AgreesWithBruteForceWhereDirected) {
  constexpr std::array<LabelledShape, 7> kShapes = {{{1, 14, 18, 2, 1, 0, 40},
                                                     {1, 12, 16, 1, 2, 0, 70},
                                                     {6, 6, 7, 1, 1, 0, 30},
                                                     {5, 6, 8, 2, 2, 0, 60},
                                                     {3, 100, 60, 2, 1, 0, 30},
                                                     {3, 300, 130, 2, 1, 0, 30},
                                                     {3, 9, 45, 1, 1, 0, 50}}};
  Random random(GetParam());
  for (const LabelledShape& shape : kShapes)
    HoldToBruteForce(random, shape, shape.edges == 45 ? 3 : 4);
}

// Beyond brute force, where the lasting bounds and the merging have work to do.
TEST_P(SubgraphProperty, LargerPatternsAgreeWithTextbookGspan) {
  Random random(GetParam());
  for (const LabelledShape& shape : {LabelledShape{4, 10, 13, 1, 1},
                                     {4, 11, 14, 2, 1},
                                     {1, 22, 27, 2, 1},
                                     {4, 8, 9, 1, 1, 0, 30},
                                     {1, 20, 19, 1, 1, 0, 20}}) {
    const Graph graph = RandomLabelled(random, shape);
    SubgraphOptions options = {{Threshold(2), 1, shape.graphs == 1 ? 8U : 12U},
                               static_cast<Keep>(random.Below(3))};
    const auto fast = RunMiner(MineSubgraphs, graph, options, {}, 2);
    std::vector<FrequentSubgraph> joined;
    for (uint32_t index = 0; index < 2; ++index) {
      const auto part =
          RunMiner(MineSubgraphs, graph, options, {.shard = {index, 2}})
              .results;
      joined.insert(joined.end(), part.begin(), part.end());
    }
    options.patterns.extension = Extension::kRightmost;
    const auto expected = Sorted(
        RunMiner(MineSubgraphs, graph, options, {Method::kPublished}).results,
        ShowIn(graph));
    EXPECT_EQ(Sorted(fast.results, ShowIn(graph)), expected);
    EXPECT_EQ(Sorted(joined, ShowIn(graph)), expected);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, SubgraphProperty, testing::Range(0, 6));

}  // namespace
}  // namespace lode
