#include "core/match/match.h"

#include <algorithm>
#include <iterator>

#include <fmt/ranges.h>

#include "core/graph/builder.h"
#include "tests/core/subgraph/subset_verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

struct Asked {
  Pattern pattern;
  bool whole_rings = false;
};

// With the names of `source`'s labels.
Graph PatternsOf(const Graph& source, const std::vector<Asked>& all) {
  GraphBuilder builder;
  for (uint32_t number = 0; const auto& [pattern, whole_rings] : all) {
    builder.SelectGraph(number++);
    if (whole_rings) builder.SetProperty(kWholeRingsProperty, "true");
    const auto vertex = [&](uint32_t u) {
      return builder.AddVertex(std::to_string(pattern.size() - u));
    };
    for (uint32_t u = 0; u < pattern.size(); ++u)
      builder.SetLabel(vertex(u),
                       source.vertex_label_names()[pattern.labels[u]]);
    for (const auto [from, to, label] : pattern.edges)
      builder.AddEdge(vertex(from), vertex(to),
                      source.edge_label_names()[label]);
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

std::vector<std::string> Matched(const Graph& graph, const Graph& patterns,
                                 const MatchOptions& options,
                                 const SearchOptions& search = {}) {
  static const ThreadPool kThreads(4);
  SearchContext context(search);
  std::vector<std::string> lines;
  kThreads.Run(3, [&] {
    EXPECT_OK(MatchPatterns(
        graph, patterns, options, context, [&](const GraphMatches& found) {
          lines.push_back(fmt::format("{}: {} / {}", found.graph,
                                      fmt::join(found.patterns, " "),
                                      fmt::join(found.counts, " ")));
        }));
  });
  return lines;
}

// By pattern and by whether its rings are whole, from each set of edges.
absl::node_hash_map<std::pair<Pattern, bool>, uint32_t> CopiesIn(
    const Pattern& whole) {
  const SearchContext context;
  subgraph::CodeTester tester(context);
  absl::node_hash_map<std::pair<Pattern, bool>, uint32_t> copies;
  for (uint32_t set = 1; set < 1U << whole.edges.size(); ++set) {
    Pattern part = verifier::PartOf(whole, set);
    if (!IsWellFormed(part)) continue;
    tester.Canonicalize(part);
    ++copies[{part, false}];
    copies[{part, true}] += verifier::HasWholeRings(whole, set, 99) ? 1 : 0;
  }
  return copies;
}

TEST(Match, CountsTheSetsOfEdgesOfEachPattern) {
  for (uint64_t seed = 1; seed <= 25; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = RandomLabelled(
        random,
        {1 + random.Below(6), 7, 8, 1 + random.Below(2), 1 + random.Below(2)});
    std::vector<Asked> asked;
    for (const auto& [key, count] : CopiesIn(AsPattern(graph, 0)))
      asked.push_back({key.first, key.second});
    asked.push_back(asked.at(0));

    std::vector<std::string> with_counts;
    std::vector<std::string> without;
    for (uint32_t g = 0; g < graph.graph_count(); ++g) {
      auto copies = CopiesIn(AsPattern(graph, g));
      std::vector<size_t> places;
      std::vector<uint32_t> counts;
      for (size_t place = 0; place < asked.size(); ++place) {
        const uint32_t count =
            copies[{asked[place].pattern, asked[place].whole_rings}];
        if (count == 0) continue;
        places.push_back(place);
        counts.push_back(count);
      }
      without.push_back(fmt::format("{}: {} / ", g, fmt::join(places, " ")));
      with_counts.push_back(
          fmt::format("{}{}", without.back(), fmt::join(counts, " ")));
    }
    const Graph patterns = PatternsOf(graph, asked);
    EXPECT_EQ(Matched(graph, patterns, {.counts = true}), with_counts);
    EXPECT_EQ(Matched(graph, patterns, {}), without);
    EXPECT_EQ(Matched(graph, patterns, {}, {.earlier_results = 1}),
              std::vector(without.begin() + 1, without.end()));
    std::vector<std::string> joined;
    for (uint32_t index = 0; index < 4; ++index) {
      std::ranges::copy(Matched(graph, patterns, {}, {.shard = {index, 4}}),
                        std::back_inserter(joined));
    }
    EXPECT_EQ(joined, without);
  }
}

Pattern StarOf(uint32_t leaves) {
  Pattern star = {{kNoLabel}, {}};
  while (star.edges.size() < leaves) star.Grow({{0, star.size(), 0}, kNoLabel});
  return star;
}

// Backtracking alone would try the 30! orders of the leaves.
TEST(Match, DoesNotThrashAtAHub) {
  const Graph names = MakeGraph("a-b");
  EXPECT_THAT(Matched(PatternsOf(names, {{StarOf(30)}}),
                      PatternsOf(names, {{StarOf(31)}, {StarOf(30)}}), {}),
              testing::ElementsAre("0: 1 / "));
}

TEST(Match, RefusesAPatternInPieces) {
  EXPECT_FALSE(CheckPatterns(MakeGraph("a-b c-d")).ok());
}

}  // namespace
}  // namespace lode
