#include "core/sharing/shuffled.h"

#include <algorithm>
#include <atomic>
#include <limits>
#include <vector>

#include "base/status.h"
#include "base/words.h"
#include "core/findings/shard_round.h"
#include "core/findings/surprise.h"
#include "core/search/parallel.h"

namespace lode::sharing {
namespace {

// Needs no result described, and prunes by the best so far.
class HighestReporter final : public Reporter {
 public:
  explicit HighestReporter(SurpriseMeter& meter) : meter_(meter) {}

  double highest() const { return highest_.load(std::memory_order_relaxed); }

  bool Wants(uint64_t weight) const override {
    return meter_.Bound(weight) > highest();
  }

  bool Screen(uint64_t weight, ListItems list_items) override {
    std::vector<ItemId>& items = items_.Get();
    list_items(items);
    double old = highest();
    const double surprise = meter_.ValueIfAbove(old, items, weight);
    while (surprise > old && !highest_.compare_exchange_weak(old, surprise)) {
    }
    return false;
  }

  void Report(Describe /*describe*/) override {}

 private:
  SurpriseMeter& meter_;
  WorkerLocal<std::vector<ItemId>> items_;
  std::atomic<double> highest_ = -std::numeric_limits<double>::infinity();
};

void TellChance(std::span<const double> bests, SearchContext& context) {
  const double highest = std::ranges::max(bests);
  context.Note(fmt::format(
      "in {} of the items among vertices of like degree, {}",
      Counted(bests.size(), "shuffle"),
      highest < 0 ? "this job found nothing"
                  : fmt::format("the highest surprise was {:.1f}", highest)));
  context.Note(fmt::format(
      "a p-value is how often a shuffle gave anything as surprising, which "
      "allows for all that was searched, and it cannot be below {:.2g}; it "
      "does "
      "not say that the items cause the edges, or that every vertex belongs",
      PValue(0, bests.size())));
}

}  // namespace

double HighestSurprise(const Plan& plan, const HolderIndex& index,
                       Dealing dealing, SearchContext& context) {
  SurpriseMeter meter(plan.graph, index, dealing);
  HighestReporter reporter(meter);
  SearchByClosure(plan, dealing, context, reporter);
  return reporter.highest();
}

std::optional<Chance> MeasureChance(const Plan& plan, const HolderIndex& index,
                                    SearchContext& context) {
  ShardRound* const round = context.options().round;
  if (round != nullptr && !round->measures)
    return Chance(round->earlier.best_scores);
  const Shard& shard = context.options().shard;
  const Shuffles& shuffles = plan.options.shuffles;
  const Dealer dealer(plan.graph, shuffles.seed);
  dealer.WarnIfRigid(context);
  const auto bests =
      Tallies::Open(context.options().tallies, /*slot=*/0, shuffles.seed,
                    shuffles.count, shuffles.count);
  // A search's links take some 100 bytes for each edge, and its nodes as much.
  const uint64_t bytes_each =
      256 * (plan.graph.edge_count() + plan.graph.vertex_count());
  const bool is_finished = RunShuffles(
      *bests, context,
      context.work_left() / (shuffles.count + 1) * shuffles.count,
      context.options().memory_bytes / 2 / bytes_each,
      [&](uint32_t shuffle, SearchContext& own) {
        const double best =
            shuffle % shard.count == shard.index
                ? HighestSurprise(plan, index, dealer.Deal(shuffle), own)
                : -std::numeric_limits<double>::infinity();
        if (own.stopped()) return;
        bests->Add(shuffle,
                   [&](std::span<double> all) { all[shuffle] = best; });
      });
  if (!is_finished) return std::nullopt;
  if (round != nullptr) {
    round->measured.best_scores.assign(bests->sums().begin(),
                                       bests->sums().end());
    return std::nullopt;
  }
  TellChance(bests->sums(), context);
  return Chance(bests->sums());
}

}  // namespace lode::sharing
