// The memory budget may refuse at any Afford(). These refuse at each in turn,
// and the address sanitizer sees whether the work then unwinds soundly.

#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "base/guard.h"
#include "base/memory_pool.h"
#include "core/classes/classes.h"
#include "core/cohesion/cohesion.h"
#include "core/match/match.h"
#include "core/quantitative/quantitative.h"
#include "core/sharing/iss.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using RefusableWork = absl::FunctionRef<absl::Status()>;

// Whether the work asked so often. It must have ended for that reason.
bool IsRefusedAt(uint64_t ask, RefusableWork work) {
  constexpr int64_t kPoolBytes = int64_t{1} << 22;
  MemoryPool pool(kPoolBytes);
  // With it the pool is just full, so each ask goes to the cache and is
  // granted.
  MemoryAccount ballast(pool);
  ballast.Add(kPoolBytes + 1);
  MemoryAccount account(pool);
  uint64_t asks = 0;
  const MemoryPool::Cache counter(pool, [&] {
    if (++asks == ask) account.Adopt(kPoolBytes + 1);
    return false;
  });
  const MemoryAccount::Scope scope(&account);
  const absl::Status outcome = Guarded(work);
  EXPECT_EQ(absl::IsResourceExhausted(outcome), asks >= ask)
      << "at " << ask << ": " << outcome;
  return asks >= ask;
}

// Each of the first asks, and then ever fewer, as a search repeats itself.
void RefuseEverywhere(RefusableWork work) {
  uint64_t ask = 1;
  while (IsRefusedAt(ask, work)) ask += 1 + ask / 100;
  EXPECT_GT(ask, 1);
}

// On one thread, so that the asks come in the same order each time.
void RefuseSearch(const SearchOptions& options,
                  absl::FunctionRef<absl::Status(SearchContext&)> search) {
  static const ThreadPool kPool(4);
  RefuseEverywhere([&] {
    SearchContext context(options);
    absl::Status searched;
    kPool.Run(1, [&] { searched = search(context); });
    EXPECT_TRUE(searched.ok() || absl::IsResourceExhausted(searched))
        << searched;
    return searched;
  });
}

template <typename Options, typename Result>
void RefuseMiner(absl::Status (*mine)(const Graph&, const Options&,
                                      SearchContext&, const Sink<Result>&),
                 const Graph& graph,
                 const std::type_identity_t<Options>& options) {
  for (const SearchOptions& search :
       {SearchOptions{}, SearchOptions{.method = Method::kPublished},
        SearchOptions{.top = 3, .max_overlap = 0.5}}) {
    RefuseSearch(search, [&](SearchContext& context) {
      return mine(graph, options, context, [](const Result&) {});
    });
  }
}

TEST(Refusal, UnwindsEachReader) {
  for (const auto& seed : std::filesystem::directory_iterator(LODE_SEEDS)) {
    SCOPED_TRACE(seed.path());
    std::ifstream file(seed.path());
    const std::string text(std::istreambuf_iterator<char>(file), {});
    const std::string name = "f." + seed.path().filename().string();
    RefuseEverywhere([&] { return Read(name, text).status(); });
    RefuseEverywhere([&] { return ReadItems(name, text).status(); });
    RefuseEverywhere(
        [&] { return ReadItems(name, text, {.above = 1}).status(); });
  }
}

TEST(Refusal, UnwindsTheMinersOfItems) {
  Random random(1);
  const Graph graph = RandomGraph(random, {12, 24, 4, 60});
  const IssOptions shuffled = {.rank = SharingRank::kSurprise, .shuffles = {2}};
  for (const IssOptions& options : {IssOptions{}, shuffled}) {
    RefuseMiner(MineIss, graph, options);
    RefuseMiner(MineIssSets, graph, {options});
  }
  for (const uint32_t shuffles : {0, 2}) {
    const ItemsetOptions options = {.min_cohesion = 0.1,
                                    .shuffles = {shuffles},
                                    .rank_by_lift = shuffles > 0};
    RefuseMiner(MineItemsets, graph, options);
    RefuseMiner(MineRules, graph, {options});
  }
}

TEST(Refusal, UnwindsTheMinersOfOneGraph) {
  Random random(1);
  const PatternOptions patterns = {.min_support = Threshold(2), .max_edges = 2};
  const Graph graph = RandomLabelled(random, {1, 10, 14, 2, 1, 1});
  RefuseMiner(MineSubgraphs, graph, {patterns});
  RefuseMiner(MineQuantitative, graph, {patterns, {"0.2"}, 2});
  RefuseMiner(MineSubgraphs, RandomLabelled(random, {1, 10, 14, 2, 1, 0, 30}),
              {patterns});
}

TEST(Refusal, UnwindsTheMinersOfCollections) {
  const Graph graph =
      Must(Read("m.csv",
                "smiles,active\nC1CC1O,1\nC1CC1CO,1\nOC1CC1N,1\n"
                "CCN,0\nCCCN,0\nNCC=O,0\n"))
          .graph;
  PatternOptions patterns = {.min_support = Threshold(2)};
  RefuseMiner(MineSubgraphs, graph, {patterns});
  RefuseMiner(MineClasses, graph,
              {{patterns}, {.rule = "active=1", .alpha = 0.9}});
  RefuseMiner(MineClasses, graph,
              {{patterns}, {.rule = "active=1", .shuffles = 9}});
  patterns.whole_rings = true;
  RefuseMiner(MineSubgraphs, graph, {patterns, SubgraphOptions::Keep::kClosed});
  RefuseSearch({}, [&](SearchContext& context) {
    return MatchPatterns(graph, graph, {.counts = true}, context,
                         [](const GraphMatches&) {});
  });
}

}  // namespace
}  // namespace lode
