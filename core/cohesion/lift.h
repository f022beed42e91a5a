// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_COHESION_LIFT_H_
#define LODE_CORE_COHESION_LIFT_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "base/mutex.h"
#include "core/cohesion/census.h"
#include "core/cohesion/cohesion.h"
#include "core/cohesion/matrix.h"
#include "core/findings/shard_round.h"
#include "core/findings/tally.h"

namespace lode::cohesion {

// All must outlive what takes it.
struct LiftJob {
  const Graph& graph;
  const Census& census;
  const Matrix& sums;
  const ItemsetOptions& options;
  SearchContext& context;
};

// The distance sums of all of a job's shuffles, added up. Immutable.
class ShuffledSums {
 public:
  // Takes them from the job's round, if that has them. None if the job stops.
  static absl::StatusOr<std::optional<ShuffledSums>> Of(const LiftJob& job);

  double Between(Rank x, Rank y) const { return sums_[x * size_ + y]; }
  double From(Rank x, std::span<const Rank> items) const {
    double sum = 0;
    for (const Rank y : items) sum += Between(x, y);
    return sum;
  }

  // Of a result whose distances are `shuffled` here, and `real` in the data.
  double LiftOf(double shuffled, double real) const {
    return shuffled / (real * shuffles_);
  }

 private:
  ShuffledSums(const LiftJob& job, std::span<const double> sums,
               std::shared_ptr<const Tally> owner)
      : owner_(std::move(owner)),
        sums_(sums),
        size_(job.census.frequent_count),
        shuffles_(job.options.shuffles.count) {}

  std::shared_ptr<const Tally> owner_;
  std::span<const double> sums_;
  size_t size_;
  uint32_t shuffles_;
};

// Runs a shard's share of the shuffles, for the totals of its round.
absl::Status MeasureLifts(const LiftJob& job, ShardRound& round);

// Gives results their lifts and p-values, on the way to the job's sink. That
// takes each shuffle's distances, which are too many to keep. So results wait
// in batches, and each batch runs the shuffles for its own items. Thread-safe,
// except for Finish(). For CohesiveItemset and Rule.
template <typename Result>
class LiftTester {
 public:
  LiftTester(const LiftJob& job, const Sink<Result>& sink)
      : job_(job), sink_(sink) {}

  // Within a batch, results keep their order.
  void Add(const Result& result);
  void Finish();

 private:
  void Test(std::vector<Result>& results, bool is_last);

  const LiftJob job_;
  const Sink<Result>& sink_;
  Mutex mutex_;
  std::vector<Result> batch_ ABSL_GUARDED_BY(mutex_);
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_LIFT_H_
