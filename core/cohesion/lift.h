// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_COHESION_LIFT_H_
#define LODE_CORE_COHESION_LIFT_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/mutex.h"
#include "core/cohesion/census.h"
#include "core/cohesion/cohesion.h"
#include "core/findings/tally.h"

namespace lode::cohesion {

// The distance sums of all of a job's shuffles, added up. Immutable.
class ShuffledSums {
 public:
  // None if the job stops first.
  static std::optional<ShuffledSums> Measure(const Graph& graph,
                                             const Census& census,
                                             const Shuffles& shuffles,
                                             SearchContext& context);

  double Between(Rank x, Rank y) const { return tally_->sums()[x * size_ + y]; }
  double From(Rank x, std::span<const Rank> items) const {
    double sum = 0;
    for (const Rank y : items) sum += Between(x, y);
    return sum;
  }

  // Of a result whose distances are `shuffled` here, and `real` in the data.
  double LiftOf(double shuffled, double real) const {
    return shuffled / (real * tally_->shuffles());
  }

 private:
  ShuffledSums(std::shared_ptr<const Tally> tally, size_t size)
      : tally_(std::move(tally)), size_(size) {}

  std::shared_ptr<const Tally> tally_;
  size_t size_;
};

// Gives results their lifts and p-values, on the way to the job's sink. That
// takes each shuffle's distances, which are too many to keep. So results wait
// in batches, and each batch runs the shuffles for its own items. Thread-safe,
// except for Finish(). For CohesiveItemset and Rule.
template <typename Result>
class LiftTester {
 public:
  // All must outlive it.
  struct Job {
    const Graph& graph;
    const Census& census;
    const Matrix& sums;
    const ItemsetOptions& options;
    SearchContext& context;
    const Sink<Result>& sink;
  };

  explicit LiftTester(const Job& job) : job_(job) {}

  // Within a batch, results keep their order.
  void Add(const Result& result);
  void Finish();

 private:
  void Test(std::vector<Result>& results, bool is_last);

  const Job job_;
  Mutex mutex_;
  std::vector<Result> batch_ ABSL_GUARDED_BY(mutex_);
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_LIFT_H_
