// What `subgraphs` and `quantitative` do with a top, and their covers.

#include <set>

#include "core/pattern/thresholds.h"
#include "core/quantitative/quantitative.h"
#include "core/subgraph/subgraphs.h"
#include "tests/core/pattern/verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

TEST(PatternTop, RoundsPartTheSupportsAndEndWhenNoneIsWanted) {
  Random random(1);
  const Graph graph = RandomLabelled(random, {20, 3, 2, 1, 1});
  SearchContext context({.top = 1});
  std::vector<std::pair<int, int>> rounds;
  EXPECT_OK(subgraph::SearchInRounds(
      graph, {}, /*may_raise=*/true, context,
      [](uint64_t support) { return support > 8; },
      [&](const subgraph::Round& round) {
        rounds.emplace_back(round.least, round.most);
        round.context.AddCandidates(rounds.size() == 1 ? 500 : 5000);
        return absl::OkStatus();
      }));
  EXPECT_EQ(rounds, (decltype(rounds){{20, 20}, {10, 19}, {7, 9}}));
}

TEST(PatternCover, IsTheSupportingGraphsOrAllImages) {
  Random random(2);
  for (const LabelledShape& shape :
       {LabelledShape{1, 20, 28, 2, 1}, {6, 7, 9, 2, 1}}) {
    const Graph graph = RandomLabelled(random, shape);
    std::map<std::string, std::set<uint32_t>> expected;
    for (const auto& [pattern, occurrences, best] :
         verifier::AllShapes(graph, 4, 5)) {
      std::set<uint32_t>& cover = expected[verifier::CanonicalText(pattern)];
      for (const verifier::Occurrence& occurrence : occurrences) {
        for (const VertexId v : occurrence)
          cover.insert(graph.is_collection() ? graph.graph_of(v) : v);
      }
    }
    const SubgraphOptions options = {
        {.min_support = Threshold(2), .max_edges = 4, .with_cover = true}};
    for (const Method method : {Method::kFast, Method::kPublished}) {
      const auto mined = RunMiner(MineSubgraphs, graph, options, {method});
      ASSERT_GT(mined.results.size(), 10);
      for (const FrequentSubgraph& found : mined.results) {
        EXPECT_THAT(found.cover,
                    testing::ElementsAreArray(
                        expected[verifier::CanonicalText(found.pattern)]));
      }
    }
  }
}

TEST(PatternCover, OfIntervalsHoldsAnOccurrenceAndTheSupport) {
  Random random(3);
  const Graph graph = RandomLabelled(random, {1, 30, 50, 1, 1, 1});
  const QuantitativeOptions options = {{.min_support = Threshold(3),
                                        .max_edges = 2,
                                        .where = true,
                                        .with_cover = true},
                                       {"20%"}};
  const auto mined = RunMiner(MineQuantitative, graph, options);
  ASSERT_FALSE(mined.results.empty());
  for (const auto& [found, intervals] : mined.results) {
    EXPECT_THAT(found.cover, testing::IsSupersetOf(found.occurrences));
    EXPECT_GE(found.cover.size(), found.support);
  }
}

}  // namespace
}  // namespace lode
