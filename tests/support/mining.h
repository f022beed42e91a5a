#ifndef LODE_TESTS_SUPPORT_MINING_H_
#define LODE_TESTS_SUPPORT_MINING_H_

#include <algorithm>
#include <string>
#include <vector>

#include "base/mutex.h"
#include "core/findings/collector.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "tests/support/status.h"

namespace lode {

template <typename Result>
struct Mined {
  std::vector<Result> results;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  StopReason stop_reason;
  uint64_t candidates;
};

// Runs a miner of core/ to its end. Four threads run even on fewer cores.
template <typename Data, typename Options, typename Result>
Mined<Result> RunMiner(absl::Status (*mine)(const Data&, const Options&,
                                            SearchContext&,
                                            const Sink<Result>&),
                       const Data& data,
                       const std::type_identity_t<Options>& options,
                       const SearchOptions& search = {}, int threads = 1) {
  static const ThreadPool kPool(4);
  SearchContext context(search);
  Mutex mutex;
  std::vector<Result> results;
  const Sink<Result> keep = [&](const Result& result) {
    const MutexLock lock(mutex);
    results.push_back(result);
  };
  kPool.Run(threads, [&] { EXPECT_OK(mine(data, options, context, keep)); });
  EXPECT_EQ(context.results(), results.size());
  return {results, context.warnings(), context.notes(), context.stop_reason(),
          context.candidates()};
}

// Each result as `show` writes it, in order, so that lists can be compared.
template <typename Result, typename Show>
std::vector<std::string> Sorted(const std::vector<Result>& results, Show show) {
  std::vector<std::string> lines;
  lines.reserve(results.size());
  for (const Result& result : results) lines.push_back(show(result));
  std::ranges::sort(lines);
  return lines;
}

// The results of a run that stops half-way, and of one from its checkpoint.
template <typename Mine, typename Data, typename Options>
auto RunInTwoHalves(Mine mine, const Data& data, const Options& options,
                    size_t count) {
  Checkpoint first;
  auto results = RunMiner(mine, data, options,
                          {.max_results = count / 2, .checkpoint = &first}, 2)
                     .results;
  const std::vector<uint64_t> finished = first.TakeFresh();
  Checkpoint second({finished.begin(), finished.end()});
  const auto rest =
      RunMiner(mine, data, options, {.checkpoint = &second}, 2).results;
  results.insert(results.end(), rest.begin(), rest.end());
  return results;
}

// Checks that each way to run a miner gives `expected`: both methods, threads,
// a checkpoint, shards, and the top.
template <typename Mine, typename Data, typename Options, typename Result,
          typename Show>
void ExpectInAllWays(Mine mine, const Data& data, const Options& options,
                     std::vector<Result> expected, Show show) {
  const std::vector<std::string> all = Sorted(expected, show);
  std::ranges::sort(expected, std::greater(), &Result::score);
  for (const Method method : {Method::kFast, Method::kPublished}) {
    SCOPED_TRACE(method == Method::kFast ? "fast" : "published");
    EXPECT_EQ(Sorted(RunMiner(mine, data, options, {method}).results, show),
              all);
    EXPECT_EQ(Sorted(RunMiner(mine, data, options, {method}, 4).results, show),
              all);
    if (method == Method::kFast) {
      auto resumed =
          Sorted(RunInTwoHalves(mine, data, options, all.size()), show);
      resumed.erase(std::unique(resumed.begin(), resumed.end()), resumed.end());
      EXPECT_EQ(resumed, all) << "from a checkpoint";
    }

    std::vector<Result> joined;
    const uint32_t shards = method == Method::kFast ? 7 : 3;
    for (uint32_t index = 0; index < shards; ++index) {
      const auto part =
          RunMiner(mine, data, options, {method, {index, shards}}, 2);
      joined.insert(joined.end(), part.results.begin(), part.results.end());
    }
    EXPECT_EQ(Sorted(joined, show), all) << "in shards";

    constexpr size_t kTop = 5;
    const auto top =
        RunMiner(mine, data, options, {method, {}, kTop}, 2).results;
    ASSERT_EQ(top.size(), std::min(kTop, all.size()));
    EXPECT_TRUE(std::ranges::includes(all, Sorted(top, show)));
    for (size_t i = 0; i < top.size(); ++i) {
      EXPECT_NEAR(top[i].score(), expected[i].score(), 1e-9);
    }
  }
}

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_MINING_H_
