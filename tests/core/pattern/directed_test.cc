// What is special to directed graphs. The brute force for all frequent
// patterns, and for those with intervals, is with each miner's own tests.

#include <array>

#include "core/classes/classes.h"
#include "core/graph/builder.h"
#include "core/match/match.h"
#include "core/pattern/notation.h"
#include "core/pattern/parse.h"
#include "tests/core/pattern/verifier.h"
#include "tests/core/subgraph/collections.h"
#include "tests/core/subgraph/subset_verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace directed_test {
namespace {

using Keep = SubgraphOptions::Keep;
using ::testing::ElementsAre;

// Labels 0, 1 and 2 keep their numbers. Every other graph is in the class y=1.
Graph DatasetOf(std::span<const Pattern> graphs, bool is_directed = true) {
  constexpr std::array kNames = {"", "a", "b"};
  GraphBuilder builder;
  if (is_directed) builder.KeepDirections();
  for (uint32_t g = 0; g < graphs.size(); ++g) {
    builder.SelectGraph(g);
    builder.SetProperty("y", std::to_string(g % 2));
    const auto vertex = [&](uint32_t u) {
      return builder.AddVertex(std::to_string(u));
    };
    for (uint32_t u = 0; u < graphs[g].size(); ++u) {
      for (const uint32_t label : {1U, 2U, graphs[g].labels[u]})
        builder.SetLabel(vertex(u), kNames.at(label));
    }
    for (const auto [from, to, label] : graphs[g].edges)
      builder.AddEdge(vertex(from), vertex(to), kNames.at(label));
    for (const char* name : kNames) builder.AddEdge(vertex(0), vertex(0), name);
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

// Adds edges to new vertices, chords, and opposites.
void GrowTo(size_t edges, uint32_t labels, uint32_t edge_labels, Random& random,
            Pattern& graph) {
  while (graph.edges.size() < edges) {
    PatternEdge edge = {random.Below(graph.size()), graph.size()};
    const uint32_t kind = graph.edges.empty() ? 0 : random.Below(4);
    if (kind == 2) edge.to = random.Below(graph.size());
    if (kind == 3) edge = graph.edges[random.Below(graph.edges.size())];
    if (edge.to == graph.size()) graph.labels.push_back(random.Below(labels));
    if (random.Below(2) == 0) std::swap(edge.from, edge.to);
    edge.label = random.Below(edge_labels);
    if (edge.from != edge.to && !verifier::Joins(graph, edge.from, edge.to))
      graph.edges.push_back(edge);
  }
}

// Graphs that have most of one ancestor, so that few patterns are closed.
std::vector<Pattern> Kin(Random& random, size_t count, size_t most_edges) {
  const uint32_t labels = 1 + random.Below(3);
  const uint32_t edge_labels = 1 + random.Below(2);
  Pattern ancestor = {{0}, {}, true};
  GrowTo(most_edges - 1 - random.Below(4), labels, edge_labels, random,
         ancestor);
  std::vector<Pattern> graphs(count, ancestor);
  for (Pattern& graph : graphs) {
    if (random.Below(2) == 0)
      graph.edges.erase(graph.edges.begin() + random.Below(graph.edges.size()));
    GrowTo(most_edges - random.Below(3), labels, edge_labels, random, graph);
  }
  return graphs;
}

std::vector<std::string> Texts(const Graph& graph,
                               const SubgraphOptions& options) {
  return Sorted(RunMiner(MineSubgraphs, graph, options).results, TextIn(graph));
}

Pattern SomePart(const Graph& graph, Random& random) {
  const auto parts =
      RunMiner(MineSubgraphs, graph, {{Threshold(1), 1, 3, 3}}).results;
  return parts[random.Below(parts.size())].pattern;
}

TEST(Directed, TellsAFeedForwardLoopFromACycle) {
  const std::array<Pattern, 3> graphs = {{{{0, 0, 0}, {{0, 1}, {1, 2}, {0, 2}}},
                                          {{0, 0, 0}, {{0, 1}, {1, 2}, {2, 0}}},
                                          {{1, 2}, {{0, 1, 1}, {1, 0, 2}}}}};
  SubgraphOptions options = {{Threshold(1)}, Keep::kMaximal};
  EXPECT_THAT(
      Texts(DatasetOf(graphs), options),
      ElementsAre("*@1->*->*->@1 1", "*@1->*->*<-@1 1", "a<-[b][a]->b 1"));
  options.patterns.ignore_directions = true;
  EXPECT_THAT(Texts(DatasetOf(graphs), options),
              ElementsAre("*@1-*-*-@1 2", "a-[a]-b 1"));
}

TEST(Directed, AFormIsTheSameUnderAnyNumberingAndItsTextReadsBack) {
  Random random(1);
  const SearchContext context;
  subgraph::CodeTester tester(context);
  for (uint32_t round = 0; round < 600; ++round) {
    Pattern pattern = {{0}, {}, true};
    GrowTo(1 + round % 13, 1 + round % 2, 1 + round % 3, random, pattern);
    const Graph names = DatasetOf({&pattern, 1});
    const std::vector<uint32_t> places =
        random.Sample(pattern.size(), pattern.size());
    Pattern shuffled = {pattern.labels, {}, true};
    for (uint32_t u = 0; u < pattern.size(); ++u)
      shuffled.labels[places[u]] = pattern.labels[u];
    for (const auto [from, to, label] : pattern.edges | std::views::reverse)
      shuffled.edges.push_back({places[from], places[to], label});
    const Pattern given = shuffled;
    const std::span<const uint32_t> origins = tester.Canonicalize(shuffled);
    ASSERT_EQ(shuffled.edges.size(), given.edges.size());
    for (const auto [from, to, label] : shuffled.edges)
      ASSERT_THAT(given.edges, testing::Contains(PatternEdge{
                                   origins[from], origins[to], label}));
    tester.Canonicalize(pattern);
    ASSERT_EQ(pattern, shuffled);
    const std::string text = Notation(names, pattern);
    ASSERT_EQ(Must(ParseNotation(text, false)).In(names), pattern) << text;
  }
  for (const char* wrong :
       {"a->b-c", "a<-[x][y]-b", "a-[x][y]->b", "a<b", "a@1->b<-@1"})
    EXPECT_FALSE(ParseNotation(wrong, false).ok()) << wrong;
}

void HoldToSubsets(uint64_t seed, size_t most_edges) {
  SCOPED_TRACE(fmt::format("seed {}", seed));
  Random random(seed);
  const Graph graph = DatasetOf(Kin(random, 2 + random.Below(3), most_edges));
  SubgraphOptions options = {
      {Threshold(1 + random.Below(graph.graph_count()))}};
  if (random.Below(5) == 0) options.patterns.max_edges = 3 + random.Below(5);
  if (random.Below(5) == 0) options.patterns.max_vertices = 3 + random.Below(3);
  if (random.Below(4) == 0)
    options.patterns.containing = {SomePart(graph, random)};
  options.keep = std::array{Keep::kAll, Keep::kMaximal, Keep::kClosed,
                            Keep::kClosed}[random.Below(4)];
  const auto expected = verifier::BySubsets(graph, options);
  if (seed % 16 == 0)
    return ExpectInAllWays(MineSubgraphs, graph, options, expected,
                           TextIn(graph));
  ASSERT_EQ(Texts(graph, options), Sorted(expected, TextIn(graph)))
      << EdgesOf(graph);
}

TEST(Directed, ClosedAndContainingAgreeWithBruteForce) {
  for (uint64_t seed = 0; seed < Seeds(500) && !HasFailure(); ++seed)
    HoldToSubsets(seed, 9);
}

// For --gtest_also_run_disabled_tests.
TEST(Directed, DISABLED_ClosedAndContainingAgreeWithBruteForceAtLength) {
  for (uint64_t seed = 500; seed < 8500 && !HasFailure(); ++seed)
    HoldToSubsets(seed, 9 + seed % 3);
}

// Without the rule for opposite edges, it would visit 3^40 ways along the path.
TEST(Directed, ClosedPatternsNeedNoLookAtEachChoiceOfDirections) {
  Pattern path = {{1}, {}, true};
  for (uint32_t u = 0; u < 40; ++u) {
    path.Grow({{u, u + 1}, 2});
    path.edges.push_back({u + 1, u});
  }
  const auto found = RunMiner(MineSubgraphs, DatasetOf(std::array{path, path}),
                              {{Threshold(2)}, Keep::kClosed});
  ASSERT_EQ(found.results.size(), 1);
  EXPECT_EQ(found.results[0].pattern.edges.size(), 80);
}

// Too many occurrences to list or to scan, so each addition is searched for.
TEST(Directed, AnOppositeEdgeCoversAPatternAtAHub) {
  Pattern star = {{1}, {}, true};
  for (uint32_t u = 1; u <= 300; ++u) star.Grow({{0, u}, 2});
  std::array stars = {star, star};
  stars[0].edges.push_back({300, 0});
  stars[1].edges.push_back({99, 0});
  const SubgraphOptions options = {
      {Threshold(2), 1, PatternOptions::kNoLimit, 5}, Keep::kClosed};
  EXPECT_THAT(Texts(DatasetOf(stars), options),
              ElementsAre("a(<->b)(->b)(->b)->b 2"));
}

TEST(Directed, InOneGraphContainingKeepsJustThosePatterns) {
  const SearchContext context;
  for (uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = RandomLabelled(
        random, {1, 12, 16, 1 + random.Below(2), 1 + random.Below(2), 0, 50});
    SubgraphOptions options = {{Threshold(2), 1, 5},
                               static_cast<Keep>(seed % 3)};
    auto expected = RunMiner(MineSubgraphs, graph, options).results;
    options.patterns.containing = {SomePart(graph, random)};
    std::erase_if(expected, [&](const FrequentSubgraph& found) {
      return Embedder(options.patterns.containing[0], context)
                 .FindIn(found.pattern) != Embedder::Outcome::kFound;
    });
    EXPECT_EQ(Texts(graph, options), Sorted(expected, TextIn(graph)));
  }
}

TEST(Directed, IgnoringDirectionsIsAsIfTheyWereNeverKept) {
  for (uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const std::vector<Pattern> graphs = Kin(random, 1 + seed % 3, 10);
    SubgraphOptions options = {{Threshold(1)},
                               static_cast<Keep>(random.Below(3))};
    options.patterns.whole_rings = seed % 3 == 2;
    const auto expected =
        Texts(DatasetOf(graphs, /*is_directed=*/false), options);
    options.patterns.ignore_directions = true;
    EXPECT_EQ(Texts(DatasetOf(graphs), options), expected);
  }
}

TEST(Directed, RefusesWhatHasNoMeaning) {
  const Pattern arrow = {{0, 0}, {{0, 1}}, true};
  const Graph graph = DatasetOf(std::array{arrow, arrow});
  const auto check = [&](PatternOptions options) {
    options.min_support.emplace(1);
    return CheckSubgraphs(graph, {options}, {});
  };
  EXPECT_THAT(check({.whole_rings = true}), IsInvalid("`ignore_directions`"));
  EXPECT_THAT(check({.containing = {{arrow.labels, arrow.edges}}}),
              IsInvalid("needs an arrow"));
  EXPECT_THAT(check({.ignore_directions = true, .containing = {arrow}}),
              IsInvalid("has arrows"));
  EXPECT_OK(check({.min_edges = 2, .max_vertices = 2}));
  EXPECT_THAT(check({.min_edges = 3, .max_vertices = 2}),
              IsInvalid("`max_vertices`"));
  SearchContext context;
  EXPECT_THAT(MatchPatterns(MakeGraph("a-b"), graph, {}, context, {}),
              Fails(absl::StatusCode::kFailedPrecondition, "`directed`"));
}

// By canonical pattern: on how many sets of the edges it lies.
absl::node_hash_map<Pattern, uint32_t> CopiesIn(const Pattern& whole) {
  const SearchContext context;
  subgraph::CodeTester tester(context);
  absl::node_hash_map<Pattern, uint32_t> copies;
  for (uint32_t set = 1; set < 1U << whole.edges.size(); ++set) {
    Pattern part = verifier::PartOf(whole, set);
    if (!IsWellFormed(part)) continue;
    tester.Canonicalize(part);
    ++copies[part];
  }
  return copies;
}

TEST(Directed, AMatchCountsSetsOfEdges) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = DatasetOf(Kin(random, 3, 8));
    const bool is_directed = seed % 4 > 0;
    std::vector<Pattern> asked;
    for (const auto& [pattern, count] :
         CopiesIn(AsPattern(graph, 0, is_directed)))
      asked.push_back(pattern);
    SearchContext context;
    size_t results = 0;
    EXPECT_OK(MatchPatterns(
        graph, DatasetOf(asked, is_directed), {.counts = true}, context,
        [&](const GraphMatches& found) {
          ++results;
          auto copies = CopiesIn(AsPattern(graph, found.graph, is_directed));
          std::vector<uint32_t> counts(asked.size());
          for (size_t i = 0; i < found.patterns.size(); ++i)
            counts[found.patterns[i]] = found.counts[i];
          for (size_t place = 0; place < asked.size(); ++place)
            EXPECT_EQ(counts[place], copies[asked[place]]);
        }));
    EXPECT_EQ(results, 3);
  }
}

TEST(Directed, AClassCountsTheGraphsThatHaveEachPattern) {
  for (uint64_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = DatasetOf(Kin(random, 10, 7));
    ClassJobOptions options = {{{Threshold(3)}, static_cast<Keep>(seed % 2)},
                               {.rule = "y=1"}};
    // The results then come as drafts, and get their form at the end.
    if (seed % 4 > 1) options.classes.shuffles = 9;
    const auto found = RunMiner(MineClasses, graph, options).results;
    EXPECT_EQ(
        Sorted(found, TextIn(graph)),
        Sorted(verifier::BySubsets(graph, options.subgraphs), TextIn(graph)));
    absl::node_hash_map<Pattern, uint32_t> in_class;
    for (uint32_t g = 1; g < graph.graph_count(); g += 2) {
      for (const auto& [pattern, count] : CopiesIn(AsPattern(graph, g, true)))
        ++in_class[pattern];
    }
    for (const FrequentSubgraph& one : found)
      EXPECT_EQ(one.evidence.value().class_support, in_class[one.pattern]);
  }
}

}  // namespace
}  // namespace directed_test
}  // namespace lode
