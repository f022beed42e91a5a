#include "core/search/overseer.h"

#include <algorithm>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/findings/collector.h"
#include "core/findings/short_list.h"
#include "core/search/branch.h"
#include "tests/support/mining.h"
#include "tests/support/pauser.h"

namespace lode {
namespace {

using ::testing::ElementsAre;

struct Node {
  double score() const { return static_cast<double>(key % 100'003); }

  uint64_t key;
};

std::vector<uint32_t> CoverOf(const Node& node) {
  return {static_cast<uint32_t>(node.key % 7)};
}
bool WinsTie(const Node& a, const Node& b) { return a.key < b.key; }

// A lopsided tree, whose odd nodes report after their children.
void Grow(Branch& branch, Node node, int depth, SearchContext& context,
          Collector<Node>& results) {
  const auto report = [&] {
    if (!branch.owned()) return;
    context.AddCandidates(1);
    results.Add([&] { return node; });
  };
  if (node.key % 2 == 0) report();
  branch.Explore(
      depth == 0 ? 0 : (node.key + 5) % 6, [](size_t) { return 5000; },
      [&](size_t i, Branch& child) {
        Grow(child, {MixKey(node.key, i)}, depth - 1, context, results);
      });
  if (node.key % 2 == 1) report();
}

absl::Status MineTree(const int& depth, const int& /*options*/,
                      SearchContext& context, const Sink<Node>& sink) {
  return ShortList(context, sink, /*first_pool=*/1,
                   [&](SearchContext& pass, const Sink<Node>& to) {
                     Collector<Node> results(pass, to);
                     Branch root(pass);
                     Grow(root, {0}, depth, pass, results);
                     results.Finish();
                     return absl::OkStatus();
                   });
}

std::vector<uint64_t> Keys(const std::vector<Node>& nodes) {
  std::vector<uint64_t> keys;
  keys.reserve(nodes.size());
  for (const Node& node : nodes) keys.push_back(node.key);
  return keys;
}

constexpr int kDepth = 8;

TEST(Portion, JoinsChildrenThatAreEvenlyApart) {
  Portion portion;
  AddChildren({4}, {9, 1, 3, 5, 10, 20}, portion);
  EXPECT_THAT(portion, ElementsAre(Limb{{4}, 1, 3, 2}, Limb{{4}, 9, 2, 1},
                                   Limb{{4}, 20, 1, 1}));
}

TEST(Overseer, PiecesOfShardsHaveEachResultOnce) {
  std::vector<uint64_t> all = Keys(RunMiner(MineTree, kDepth, 0).results);
  ASSERT_GT(all.size(), 200);
  std::ranges::sort(all);
  for (const int threads : {1, 4}) {
    std::vector<Node> found;
    for (uint32_t shard = 0; shard < 3; ++shard) {
      const std::vector<Node> part = RunInPieces(
          MineTree, kDepth, 0, {.shard = {shard, 3}}, threads, 3, 1000);
      found.insert(found.end(), part.begin(), part.end());
    }
    std::vector<uint64_t> keys = Keys(found);
    std::ranges::sort(keys);
    EXPECT_EQ(keys, all);
  }
}

TEST(Overseer, ACountGoesOnFromItsBookmark) {
  const size_t all = RunMiner(MineTree, kDepth, 0).results.size();
  const Resumed<Node> run = RunAfterCrash(MineTree, kDepth, 0, {}, 1, all / 2);
  EXPECT_GT(run.earlier_results, all / 3);
  EXPECT_EQ(run.earlier_results + run.results.size(), all);
}

TEST(Overseer, ATopGoesOnFromItsBookmark) {
  for (const SearchOptions& search :
       {SearchOptions{.top = 5}, SearchOptions{.top = 7, .max_overlap = 0}}) {
    const Mined<Node> whole = RunMiner(MineTree, kDepth, 0, search);
    for (const size_t eighths : {1, 4, 7}) {
      const size_t pauses = whole.candidates * eighths / 8;
      const auto run = RunAfterCrash(MineTree, kDepth, 0, search, 1, pauses);
      EXPECT_EQ(Keys(run.results), Keys(whole.results));
      EXPECT_LT(run.candidates, whole.candidates - pauses / 4);
      EXPECT_EQ(Keys(RunAfterCrash(MineTree, kDepth, 0, search, 4, pauses / 4)
                         .results),
                Keys(whole.results));
    }
  }
}

TEST(Overseer, ATopThatChangesTooOftenMakesNoMoreBookmarks) {
  const SearchOptions search = {.top = 1000, .memory_bytes = 256 << 10};
  const Mined<Node> whole = RunMiner(MineTree, kDepth, 0, search);
  const auto run = RunAfterCrash(MineTree, kDepth, 0, search, 1, 100);
  EXPECT_EQ(Keys(run.results), Keys(whole.results));
}

TEST(Overseer, PausesLeaveTheProgressWhole) {
  Pauser pauser(/*pauses=*/100'000);
  SearchContext context({.overseer = &pauser});
  EXPECT_OK(MineTree(kDepth, 0, context, {}));
  EXPECT_GT(context.progress(), 0.999);
  EXPECT_GT(context.work_left(), 0)
      << "shares round down, unless one is doubled";
}

}  // namespace
}  // namespace lode
