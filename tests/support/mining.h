#ifndef LODE_TESTS_SUPPORT_MINING_H_
#define LODE_TESTS_SUPPORT_MINING_H_

#include <algorithm>
#include <string>
#include <vector>

#include "base/mutex.h"
#include "core/findings/collector.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "tests/support/pauser.h"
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

// How many of a test's seeds to run. Under a sanitizer they take ten times as
// long, and the release build runs them all.
constexpr uint32_t Seeds(uint32_t all) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  return (all + 3) / 4;
#else
  return all;
#endif
}

// Four threads run even on fewer cores.
inline const ThreadPool& TestPool() {
  static const ThreadPool kPool(4);
  return kPool;
}

// Runs a miner of core/ to its end.
template <typename Data, typename Options, typename Result>
Mined<Result> RunMiner(absl::Status (*mine)(const Data&, const Options&,
                                            SearchContext&,
                                            const Sink<Result>&),
                       const Data& data,
                       const std::type_identity_t<Options>& options,
                       const SearchOptions& search = {}, int threads = 1) {
  SearchContext context(search);
  Mutex mutex;
  std::vector<Result> results;
  const Sink<Result> keep = [&](const Result& result) {
    const MutexLock lock(mutex);
    results.push_back(result);
  };
  TestPool().Run(threads,
                 [&] { EXPECT_OK(mine(data, options, context, keep)); });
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

// The results of searches that each hand back after so many `pauses`, to two
// more, until `splits` of them have.
template <typename Mine, typename Data, typename Options>
auto RunInPieces(Mine mine, const Data& data, const Options& options,
                 SearchOptions search, int threads, size_t pauses,
                 size_t splits) {
  decltype(RunMiner(mine, data, options).results) results;
  search.is_piece = true;
  for (std::vector<Pauser::Bookmarks> pieces(1); !pieces.empty();) {
    Pauser pauser(splits > 0 ? pauses : 0, pieces.back());
    pieces.pop_back();
    search.overseer = &pauser;
    const auto part = RunMiner(mine, data, options, search, threads).results;
    results.insert(results.end(), part.begin(), part.end());
    if (pauser.left.empty()) continue;
    --splits;
    std::vector<Portion> halves(std::min<size_t>(2, pauser.left.size()));
    for (size_t i = 0; i < pauser.left.size(); ++i)
      halves[i % 2].push_back(pauser.left[i]);
    for (const Portion& half : halves)
      pieces.push_back({{pauser.key(), {half}}});
  }
  return results;
}

template <typename Result>
struct Resumed : Mined<Result> {
  uint64_t earlier_results;  // Which were counted before the last bookmark.
};

// Runs a miner from the bookmarks of a count that crashed at a pause.
template <typename Mine, typename Data, typename Options>
auto RunAfterCrash(Mine mine, const Data& data, const Options& options,
                   SearchOptions search, int threads, size_t pauses) {
  Pauser first(pauses);
  search.overseer = &first;
  SearchContext crashing(search);
  first.crashes = &crashing;
  TestPool().Run(threads,
                 [&] { EXPECT_OK(mine(data, options, crashing, {})); });
  Pauser second(0, first.bookmarks);
  search.overseer = &second;
  const auto rest = RunMiner(mine, data, options, search, threads);
  return Resumed<typename decltype(rest.results)::value_type>{rest,
                                                              first.results};
}

// Checks that each way to run a miner gives `expected`: both methods, threads,
// a checkpoint, pieces, a crash, shards, and the top.
template <typename Mine, typename Data, typename Options, typename Result,
          typename Show>
void ExpectInAllWays(Mine mine, const Data& data, const Options& options,
                     std::vector<Result> expected, Show show) {
  const std::vector<std::string> all = Sorted(expected, show);
  std::ranges::sort(expected, std::greater(), &Result::score);
  const size_t pauses = 1 + std::min<size_t>(all.size() / 2, 12);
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
      EXPECT_EQ(
          Sorted(RunInPieces(mine, data, options, {}, 2, pauses, 1), show), all)
          << "in pieces";
      const auto rest = RunAfterCrash(mine, data, options, {}, 1, pauses);
      EXPECT_EQ(rest.earlier_results + rest.results.size(), all.size());
    }

    std::vector<Result> joined;
    const uint32_t shards = method == Method::kFast ? 5 : 3;
    for (uint32_t index = 0; index < shards; ++index) {
      const auto part =
          RunMiner(mine, data, options, {method, {index, shards}}, 2);
      joined.insert(joined.end(), part.results.begin(), part.results.end());
    }
    EXPECT_EQ(Sorted(joined, show), all) << "in shards";

    constexpr size_t kTop = 5;
    const auto top =
        RunAfterCrash(mine, data, options, {method, {}, kTop}, 2, pauses)
            .results;
    ASSERT_EQ(top.size(), std::min(kTop, all.size()));
    EXPECT_TRUE(std::ranges::includes(all, Sorted(top, show)));
    for (size_t i = 0; i < top.size(); ++i) {
      EXPECT_NEAR(top[i].score(), expected[i].score(), 1e-9);
    }
  }
}

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_MINING_H_
