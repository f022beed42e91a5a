#include "core/cohesion/lift.h"

#include <algorithm>
#include <vector>

#include "base/afford.h"
#include "core/cohesion/batch.h"
#include "core/cohesion/distances.h"
#include "core/findings/shuffles.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

constexpr uint64_t kSlotOfSums = 0;
constexpr uint64_t kSlotOfLastBatch = 1;

// Calls `add(shuffle, sums)` with the distances of each that `tally` lacks.
bool ShuffleDistances(const Graph& graph, const Census& census, uint64_t seed,
                      Tally& tally, SearchContext& context, uint64_t share,
                      absl::FunctionRef<void(uint32_t, const Matrix&)> add) {
  // Within what is mined, so that each item keeps its frequency.
  const Dealer dealer(graph, seed, census.vertices);
  dealer.WarnIfRigid(context);
  const double at_once =
      static_cast<double>(context.options().memory_bytes) / 4 /
      DistanceMemory(census.vertices.size(), census.frequent_count);
  return RunShuffles(tally, context, share, static_cast<size_t>(at_once),
                     [&](uint32_t shuffle, SearchContext& own) {
                       Matrix sums(census.frequent_count);
                       SumDistancesInBits(
                           Network(graph, census, dealer.Deal(shuffle)), sums,
                           own);
                       if (!own.stopped()) add(shuffle, sums);
                     });
}

}  // namespace

std::optional<ShuffledSums> ShuffledSums::Measure(const Graph& graph,
                                                  const Census& census,
                                                  const Shuffles& shuffles,
                                                  SearchContext& context) {
  const size_t size = census.frequent_count;
  const auto tally = Tallies::Open(context.options().tallies, kSlotOfSums,
                                   shuffles.seed, shuffles.count, size * size);
  const bool is_finished = ShuffleDistances(
      graph, census, shuffles.seed, *tally, context,
      context.work_left() / 4 * 3, [&](uint32_t shuffle, const Matrix& sums) {
        tally->Add(shuffle, [&](std::span<double> totals) {
          for (size_t x = 0; x < size; ++x) {
            for (size_t y = 0; y < size; ++y)
              totals[x * size + y] += sums[x][y];
          }
        });
      });
  if (!is_finished) return std::nullopt;
  return ShuffledSums(tally, size);
}

template <typename Result>
void LiftTester<Result>::Add(const Result& result) {
  const uint64_t most_bytes = std::min<uint64_t>(
      uint64_t{32} << 20, job_.context.options().memory_bytes / 32);
  std::vector<Result> full;
  {
    const MutexLock lock(mutex_);
    Afford(result.bytes());
    Append(batch_, result);
    bytes_ += result.bytes();
    if (bytes_ < most_bytes) return;
    full.swap(batch_);
    bytes_ = 0;
  }
  // This thread is in the middle of its search.
  Isolated([&] { Test(full, /*is_last=*/false); });
}

template <typename Result>
void LiftTester<Result>::Finish() {
  std::vector<Result> last;
  {
    const MutexLock lock(mutex_);
    last.swap(batch_);
  }
  if (!last.empty() && job_.context.stop_reason() != StopReason::kMaxResults)
    Test(last, /*is_last=*/true);
}

template <typename Result>
void LiftTester<Result>::Test(std::vector<Result>& results, bool is_last) {
  // In an order that the next run would find too.
  std::vector<Result*> sorted;
  for (Result& result : results) Append(sorted, &result);
  std::ranges::sort(
      sorted, [](const Result* a, const Result* b) { return WinsTie(*a, *b); });
  Batch batch(job_.census, job_.graph.item_count());
  for (const Result* result : sorted) batch.Add(SidesOf(*result));

  auto ranks = Filled<Rank>(job_.graph.item_count());
  for (Rank x = 0; x < job_.census.frequent_count; ++x)
    ranks[job_.census.items[x]] = x;
  const std::vector<ItemId>& items = batch.census().items;
  const std::vector<double> real = batch.Distances([&](Rank x, Rank y) {
    return job_.sums[ranks[items[x]]][ranks[items[y]]];
  });

  // For each result: its distances in all shuffles, and how many were as short.
  SearchContext& context = job_.context;
  const Shuffles& shuffles = job_.options.shuffles;
  const auto tally = Tallies::Open(
      is_last ? context.options().tallies : nullptr, kSlotOfLastBatch,
      MixKey(batch.key(), shuffles.seed), shuffles.count, 2 * real.size());
  const bool is_finished = ShuffleDistances(
      job_.graph, batch.census(), shuffles.seed, *tally, context,
      is_last ? context.work_left() : 0,
      [&](uint32_t shuffle, const Matrix& sums) {
        const std::vector<double> shuffled =
            batch.Distances([&](Rank x, Rank y) { return sums[x][y]; });
        tally->Add(shuffle, [&](std::span<double> totals) {
          for (size_t i = 0; i < real.size(); ++i) {
            totals[2 * i] += shuffled[i];
            totals[2 * i + 1] += shuffled[i] <= real[i] ? 1 : 0;
          }
        });
      });
  if (!is_finished) return;
  for (size_t i = 0; i < sorted.size(); ++i) {
    sorted[i]->lift = {tally->sums()[2 * i] / (real[i] * shuffles.count),
                       PValue(tally->sums()[2 * i + 1], shuffles.count),
                       job_.options.rank_by_lift};
  }
  for (const Result& result : results) {
    if (!context.KeepsResults() || !context.AdmitResult()) return;
    job_.sink(result);
  }
}

template class LiftTester<CohesiveItemset>;
template class LiftTester<Rule>;

}  // namespace lode::cohesion
