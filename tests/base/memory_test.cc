#include <atomic>
#include <memory>
#include <thread>

#include <absl/container/flat_hash_set.h>
#include <gtest/gtest.h>

#include "base/afford.h"
#include "base/memory_pool.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

constexpr auto kAsRequest = MemoryAccount::Task::kRequest;
constexpr int64_t kMegabyte = 1 << 20;

bool Affords(MemoryAccount& account, int64_t bytes) {
  const MemoryAccount::Scope counted(&account);
  return MemoryAccount::Allows(bytes);
}

TEST(MemoryPool, OverdrawsTheLargestAccountAlone) {
  MemoryPool pool(100);
  MemoryAccount graph(pool);
  MemoryAccount small(pool);
  ASSERT_TRUE(graph.Add(50));
  graph.Exempt();
  {
    MemoryAccount large(pool);
    EXPECT_TRUE(large.Add(40));
    EXPECT_TRUE(small.Add(20));
    EXPECT_TRUE(small.Add(20));
    EXPECT_TRUE(large.overdrawn());
  }
  EXPECT_EQ(pool.used(), 90);
  EXPECT_FALSE(small.Add(11));
  EXPECT_FALSE(graph.overdrawn());
}

TEST(MemoryPool, CountsWhatATasksThreadsAllocate) {
  MemoryPool pool(10 * kMegabyte);
  MemoryAccount account(pool);
  ThreadPool(4).Run(4, [&] {
    const MemoryAccount::Scope counted(&account);
    ParallelFor(1024, [](size_t) { EXPECT_TRUE(MemoryAccount::Count(4096)); });
    EXPECT_FALSE(MemoryAccount::Count(7 * kMegabyte));
  });
  EXPECT_TRUE(MemoryAccount::Count(99 * kMegabyte));
  EXPECT_EQ(pool.used(), 4 * kMegabyte);
}

TEST(MemoryPool, RecordsAllAndRefusesAtTheNextCheck) {
  MemoryPool pool(10 * kMegabyte);
  MemoryAccount account(pool);
  const MemoryAccount::Scope counted(&account);
  EXPECT_NO_THROW(Afford(10 * kMegabyte));
  MemoryAccount::Record(20 * kMegabyte);
  EXPECT_EQ(pool.used(), 20 * kMegabyte);
  EXPECT_THROW(Afford(), std::bad_alloc);
  MemoryAccount::Record(-20 * kMegabyte);
  EXPECT_THROW(Afford(), std::bad_alloc);
  EXPECT_FALSE(account.crowded());
}

TEST(MemoryPool, GainsNothingFromWhatATaskFreesOfOthers) {
  MemoryPool pool(10 * kMegabyte);
  MemoryAccount job(pool);
  MemoryAccount reader(pool);
  job.Add(9 * kMegabyte);
  reader.Add(-5 * kMegabyte);
  EXPECT_EQ(pool.used(), 9 * kMegabyte);
}

TEST(MemoryPool, EmptiesCachesFirstAndNoFurtherThanItMust) {
  MemoryPool pool(100);
  MemoryAccount cached(pool);
  cached.Exempt();
  cached.Add(90);
  const MemoryPool::Cache cache(pool, [&] {
    const bool has_some = pool.used() > 0;
    cached.Add(-30);
    return has_some;
  });
  MemoryAccount import(pool, kAsRequest);
  EXPECT_TRUE(Affords(import, 50));
  EXPECT_EQ(pool.used(), 30);
  EXPECT_FALSE(Affords(import, 101));
  EXPECT_FALSE(import.crowded());
}

TEST(MemoryPool, StopsRequestsBeforeALargerJob) {
  MemoryPool pool(100);
  MemoryAccount job(pool);
  MemoryAccount first(pool, kAsRequest);
  MemoryAccount second(pool, kAsRequest);
  job.Add(70);
  first.Add(20);
  EXPECT_FALSE(Affords(second, 30));
  EXPECT_TRUE(second.crowded());
  EXPECT_TRUE(job.Add(20));
  EXPECT_TRUE(first.overdrawn());
}

TEST(MemoryPool, StopsAJobThatOutgrowsItBeforeASmallRequest) {
  MemoryPool pool(100);
  MemoryAccount job(pool);
  MemoryAccount request(pool, kAsRequest);
  request.Add(2);
  EXPECT_FALSE(Affords(job, 99));
  EXPECT_FALSE(request.overdrawn());
}

TEST(MemoryPool, GrantsOnlyOnceTheStoppedTaskHasGivenWay) {
  MemoryPool pool(100 * kMegabyte);
  auto large = std::make_unique<MemoryAccount>(pool);
  large->Add(90 * kMegabyte);
  MemoryAccount small(pool);
  const std::jthread owner([&] {
    while (!large->overdrawn()) std::this_thread::yield();
    large.reset();
  });
  EXPECT_TRUE(Affords(small, 40 * kMegabyte));
  EXPECT_EQ(pool.used(), 0);
}

TEST(Afford, RefusesBeforeAContainerGrows) {
  MemoryPool pool(100'000);
  MemoryAccount account(pool);
  const MemoryAccount::Scope counted(&account);
  absl::flat_hash_set<uint64_t> table;
  const auto fill = [&] {
    for (uint64_t i = 0; i < 100'000; ++i) {
      MakeRoomInTable(table);
      table.insert(i);
    }
  };
  EXPECT_THROW(fill(), std::bad_alloc);
  EXPECT_EQ(table.capacity(), 8191);
  std::vector<int> values;
  EXPECT_THROW(Append(values, 1), std::bad_alloc);
  EXPECT_EQ(values.capacity(), 0);
}

TEST(Afford, StopsNestedLoopsOnAllThreads) {
  MemoryPool pool(kMegabyte);
  MemoryAccount account(pool);
  const MemoryAccount::Scope counted(&account);
  std::atomic<int> visits = 0;
  const auto visit = [&](size_t) {
    if (++visits == 100) Afford(2 * kMegabyte);
    // The others would race to the end while that one is put off.
    while (visits >= 100 && !account.overdrawn()) std::this_thread::yield();
  };
  const auto walk = [&] {
    ParallelFor(100, [&](size_t) { ParallelFor(100, visit); });
  };
  EXPECT_THROW(ThreadPool(4).Run(4, walk), std::bad_alloc);
  EXPECT_LT(visits, 104);
}

}  // namespace
}  // namespace lode
