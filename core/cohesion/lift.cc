#include "core/cohesion/lift.h"

#include <algorithm>
#include <vector>

#include "base/afford.h"
#include "base/status.h"
#include "core/cohesion/batch.h"
#include "core/cohesion/distances.h"
#include "core/findings/shuffles.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

constexpr uint64_t kSlotOfSums = 0;
constexpr uint64_t kSlotOfLastBatch = 1;

// Calls `add(shuffle, sums)` with the distances of the items of `census`, for
// each shuffle of `shard` that `tally` lacks.
bool ShuffleDistances(const LiftJob& job, const Census& census,
                      const Shard& shard, Tally& tally, uint64_t share,
                      absl::FunctionRef<void(uint32_t, const Matrix&)> add) {
  // Within what is mined, so that each item keeps its frequency.
  const Dealer dealer(job.graph, job.options.shuffles.seed, census.vertices);
  dealer.WarnIfRigid(job.context);
  const double at_once =
      static_cast<double>(job.context.options().memory_bytes) / 4 /
      DistanceMemory(census.vertices.size(), census.frequent_count);
  return RunShuffles(tally, job.context, share, static_cast<size_t>(at_once),
                     [&](uint32_t shuffle, SearchContext& own) {
                       if (!shard.Owns(shuffle))
                         return tally.Add(shuffle, [](auto) {});
                       Matrix sums(census.frequent_count);
                       SumDistancesInBits(
                           Network(job.graph, census, dealer.Deal(shuffle)),
                           sums, own);
                       if (!own.stopped()) add(shuffle, sums);
                     });
}

// By pair of items. Null if the job stops first.
std::shared_ptr<const Tally> SumShuffles(const LiftJob& job,
                                         const Shard& shard) {
  const size_t size = job.census.frequent_count;
  const Shuffles& shuffles = job.options.shuffles;
  auto tally = Tallies::Open(job.context.options().tallies, kSlotOfSums,
                             shuffles.seed, shuffles.count, size * size);
  const bool is_finished = ShuffleDistances(
      job, job.census, shard, *tally, job.context.work_left() / 4 * 3,
      [&](uint32_t shuffle, const Matrix& sums) {
        tally->Add(shuffle, [&](std::span<double> totals) {
          for (size_t x = 0; x < size; ++x) {
            for (size_t y = 0; y < size; ++y)
              totals[x * size + y] += sums[x][y];
          }
        });
      });
  return is_finished ? tally : nullptr;
}

// For each of the batch's results. None if the job stops first. Only the last
// batch is saved, and makes progress.
std::vector<LiftSums> TestBatch(const LiftJob& job, const Batch& batch,
                                const Shard& shard, bool is_last) {
  auto ranks = Filled<Rank>(job.graph.item_count());
  for (Rank x = 0; x < job.census.frequent_count; ++x)
    ranks[job.census.items[x]] = x;
  const std::vector<ItemId>& items = batch.census().items;
  const std::vector<double> real = batch.Distances([&](Rank x, Rank y) {
    return job.sums[ranks[items[x]]][ranks[items[y]]];
  });

  // For each result: its distances in all shuffles, and how many were as short.
  const Shuffles& shuffles = job.options.shuffles;
  const auto tally = Tallies::Open(
      is_last ? job.context.options().tallies : nullptr, kSlotOfLastBatch,
      MixKey(batch.key(), shuffles.seed), shuffles.count, 2 * real.size());
  const bool is_finished = ShuffleDistances(
      job, batch.census(), shard, *tally, is_last ? job.context.work_left() : 0,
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
  const uint32_t own =
      (shuffles.count + shard.count - 1 - shard.index) / shard.count;
  auto lifts = Filled<LiftSums>(is_finished ? real.size() : 0);
  for (size_t i = 0; i < lifts.size(); ++i) {
    lifts[i] = {own, static_cast<uint32_t>(tally->sums()[2 * i + 1]),
                tally->sums()[2 * i], real[i]};
  }
  return lifts;
}

}  // namespace

absl::StatusOr<std::optional<ShuffledSums>> ShuffledSums::Of(
    const LiftJob& job) {
  const ShardRound* const round = job.context.options().round;
  if (round == nullptr || round->earlier.distance_sums.empty()) {
    const std::shared_ptr<const Tally> tally = SumShuffles(job, Shard());
    if (tally == nullptr) return std::nullopt;
    return ShuffledSums(job, tally->sums(), tally);
  }
  const std::vector<double>& told = round->earlier.distance_sums;
  if (told.size() != job.census.frequent_count * job.census.frequent_count)
    return InvalidArgument("the round has the `distance_sums` of another job");
  return ShuffledSums(job, told, nullptr);
}

absl::Status MeasureLifts(const LiftJob& job, ShardRound& round) {
  const Shard& shard = job.context.options().shard;
  const Census& census = job.census;
  if (round.tested.empty()) {
    // Each shard would have to be sent more than a round may hold.
    constexpr size_t kMostItems = 300;
    if (census.frequent_count > kMostItems) return absl::OkStatus();
    if (const auto tally = SumShuffles(job, shard)) {
      round.measured.distance_sums.assign(tally->sums().begin(),
                                          tally->sums().end());
    }
    return absl::OkStatus();
  }
  auto is_mined = Filled<uint8_t>(job.graph.item_count());
  for (Rank x = 0; x < census.frequent_count; ++x)
    is_mined[census.items[x]] = 1;
  Batch batch(census, job.graph.item_count());
  for (const auto& [body, head] : round.tested) {
    const auto all_mined = [&](const std::vector<ItemId>& items) {
      return std::ranges::all_of(
          items, [&](ItemId item) { return is_mined[item] != 0; });
    };
    if (body.empty() || !all_mined(body) || !all_mined(head))
      return InvalidArgument("the round tests what is no result of this job");
    batch.Add({body, head});
  }
  round.measured.lifts = TestBatch(job, batch, shard, /*is_last=*/true);
  return absl::OkStatus();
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

  const std::vector<LiftSums> lifts = TestBatch(job_, batch, Shard(), is_last);
  if (lifts.empty()) return;
  for (size_t i = 0; i < sorted.size(); ++i) {
    const LiftSums& sums = lifts[i];
    sorted[i]->lift = {sums.shuffled_distance / (sums.distance * sums.shuffles),
                       PValue(sums.as_near, sums.shuffles),
                       job_.options.rank_by_lift};
  }
  SearchContext& context = job_.context;
  for (const Result& result : results) {
    if (!context.KeepsResults() || !context.AdmitResult()) return;
    sink_(result);
  }
}

template class LiftTester<CohesiveItemset>;
template class LiftTester<Rule>;

}  // namespace lode::cohesion
