#include <algorithm>
#include <atomic>
#include <latch>
#include <stdexcept>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/findings/collector.h"
#include "core/search/arena.h"
#include "core/search/bit_set.h"
#include "core/search/branch.h"
#include "core/search/threshold.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;

struct Number {
  double score() const { return value; }

  int value;
};

std::vector<int> Collect(SearchContext& context,
                         const std::vector<int>& values) {
  std::vector<int> kept;
  const Sink<Number> sink = [&](const Number& n) { kept.push_back(n.value); };
  Collector<Number> collector(context, sink);
  for (const int value : values) collector.Add([&] { return Number{value}; });
  collector.Finish();
  return kept;
}

TEST(Checkpoint, SkipsTheBranchesThatWereFinished) {
  const auto walk = [](Checkpoint& checkpoint, size_t stop_at) {
    SearchContext context({.checkpoint = &checkpoint});
    std::vector<size_t> visited;
    const auto cost = [](size_t) { return 1; };
    Branch(context).Explore(3, cost, [&](size_t i, Branch& child) {
      child.Explore(2, cost, [&](size_t j, Branch&) {
        visited.push_back(10 * i + j);
        if (visited.back() == stop_at) context.Stop(StopReason::kSuspended);
      });
    });
    return visited;
  };
  Checkpoint first;
  EXPECT_THAT(walk(first, 11), ElementsAre(0, 1, 10, 11));
  const std::vector<uint64_t> finished = first.TakeFresh();
  Checkpoint second({finished.begin(), finished.end()});
  EXPECT_THAT(walk(second, 99), ElementsAre(11, 20, 21));
}

TEST(Collector, KeepsTheTopBestFirst) {
  SearchContext context({.top = 3});
  EXPECT_THAT(Collect(context, {2, 9, 1, 7, 9, 3}), ElementsAre(9, 9, 7));
}

TEST(Collector, IsCutShortOnlyIfThereAreMore) {
  SearchContext exact({.max_results = 2});
  EXPECT_THAT(Collect(exact, {1, 2}), ElementsAre(1, 2));
  EXPECT_FALSE(exact.stopped());
  SearchContext cut({.max_results = 2});
  EXPECT_THAT(Collect(cut, {1, 2, 3}), ElementsAre(1, 2));
  EXPECT_EQ(cut.stop_reason(), StopReason::kMaxResults);
}

TEST(Collector, GivesTheBestSoFarAfterAStop) {
  for (const StopReason reason :
       {StopReason::kTimeout, StopReason::kCancelled}) {
    SearchContext context({.top = 1});
    context.Stop(reason);
    EXPECT_THAT(Collect(context, {1, 2}), ElementsAre(2));
  }
}

// Visits a tree whose nodes are the subsets of `depth` things, so that the
// first child of each holds half its work.
void Walk(Branch& branch, size_t node, size_t depth,
          std::vector<std::atomic<int>>& visits) {
  if (branch.owned()) ++visits[node];
  branch.Explore(
      depth, [](size_t i) { return uint64_t{64} << i; },
      [&](size_t i, Branch& child) {
        Walk(child, node | size_t{1} << i, i, visits);
      });
}

TEST(Branch, ShardsAreDisjointWholeAndEven) {
  constexpr size_t kDepth = 16;
  constexpr uint32_t kShards = 8;
  const ThreadPool pool(4);
  std::vector<std::atomic<int>> visits(size_t{1} << kDepth);
  size_t before = 0;
  for (uint32_t index = 0; index < kShards; ++index) {
    SearchContext context({.shard = {index, kShards}});
    Branch root(context);
    pool.Run(4, [&] { Walk(root, 0, kDepth, visits); });
    const size_t now =
        visits.size() - std::count(visits.begin(), visits.end(), 0);
    EXPECT_LT(now - before, 3 * visits.size() / kShards / 2);
    EXPECT_NEAR(context.progress(), 1, 0.01);
    before = now;
  }
  EXPECT_THAT(std::vector<int>(visits.begin(), visits.end()), Each(1));
}

TEST(Branch, VisitsNothingOnceTheParentHasStopped) {
  SearchContext parent;
  SearchContext context({}, &parent);
  parent.Stop(StopReason::kCancelled);
  std::vector<std::atomic<int>> visits(16);
  Branch root(context);
  Walk(root, 0, 4, visits);
  EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), 1);
}

TEST(ParallelFor, TakesEachTurnOnceWhileOthersHelp) {
  ThreadPool(4).Run(4, [] {
    for (const size_t count : {0, 1, 2, 3, 4097, 10'000}) {
      std::vector<std::atomic<int>> turns(3 * count);
      ParallelFor(count, [&](size_t i) {
        ParallelFor(3, [&](size_t j) { ++turns[3 * i + j]; });
      });
      EXPECT_EQ(std::count(turns.begin(), turns.end(), 1), turns.size());
    }
    // None ends before all have begun, so each needs a thread of its own.
    std::latch all(4);
    ParallelFor(4, [&](size_t) { all.arrive_and_wait(); });
  });
}

TEST(ThreadPool, PassesAnExceptionToTheCaller) {
  const ThreadPool pool(1);
  const auto work = [] {
    ParallelFor(100, [](size_t i) {
      if (i == 70) throw std::bad_alloc();
    });
  };
  EXPECT_THROW(pool.Run(1, work), std::bad_alloc);
}

TEST(Arena, ReusesWhatAScopeGaveBackAndKeepsTheRest) {
  Arena arena;
  const std::span<int> kept = arena.Allocate<int>(3);
  std::ranges::fill(kept, 7);
  const int* first = nullptr;
  {
    const Arena::Scope scope(arena);
    first = arena.Allocate<int>(1).data();
    std::ranges::fill(arena.Allocate<int>(3'000'000), 1);
  }
  EXPECT_EQ(arena.Allocate<int>(1).data(), first);
  EXPECT_THAT(std::vector<int>(kept.begin(), kept.end()), Each(7));
}

TEST(Threshold, IsTheLeastCountThatReachesAShare) {
  const auto of = [](std::string_view text, uint64_t total) {
    return Must(Threshold::Parse(text, "t")).Of(total);
  };
  EXPECT_EQ(of("10%", 340), 34);
  EXPECT_EQ(of("5%", 422), 22);
  EXPECT_EQ(of("7%", 100), 7);
  EXPECT_EQ(of("0.07", 100), 7);
  EXPECT_EQ(of("0.30000000000000004", 10), 4);
  EXPECT_EQ(of(".5%", 1000), 5);
  EXPECT_EQ(of("1.0", 9), 9);
  EXPECT_EQ(of("1", 9), 1);
  EXPECT_EQ(of("0%", 9), 1);
}

TEST(Threshold, RefusesWhatIsNeitherCountNorShare) {
  for (const char* text :
       {"", "%", ".", "-1", "1e3", "0,5", "1.2.3", "2.0", "101%",
        "99999999999999999999", "0.00000000000000000001%"}) {
    EXPECT_THAT(Threshold::Parse(text, "t"), IsInvalid("`t`")) << text;
  }
}

TEST(BitSet, WorksAcrossWords) {
  BitSet<2> a = {};
  BitSet<2> b = {};
  for (const size_t bit : {0, 63, 64, 127}) a.Add(bit);
  b.Add(63);
  std::vector<uint32_t> rest;
  (a - b).ForEach([&](uint32_t bit) { rest.push_back(bit); });
  EXPECT_THAT(rest, ElementsAre(0, 64, 127));
  EXPECT_EQ((a & b).Count(), 1);
}

}  // namespace
}  // namespace lode
