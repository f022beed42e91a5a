// Internal: not part of Lode's public interface.

// Tarone's correction. A rare pattern cannot be significant whatever its
// classes, so it need not count as a test. With m(s) patterns of a support of s
// or more, and f(s) the least p-value that a support of s or less allows, this
// finds the least s with m(s) f(s) <= alpha.

#ifndef LODE_CORE_FINDINGS_TARONE_H_
#define LODE_CORE_FINDINGS_TARONE_H_

#include <atomic>
#include <cstdint>
#include <map>
#include <vector>

#include "base/mutex.h"
#include "core/findings/fisher.h"

namespace lode {

// Make and use it within one arena of threads. `test` must outlive it.
class Tarone {
 public:
  Tarone(const FisherTest& test, double alpha, uint32_t least_support);

  // No higher than s, and s itself once all patterns that reach it have been
  // counted. It never falls. All but Settle() are thread-safe.
  uint32_t support() const { return support_.load(std::memory_order_relaxed); }
  // Each pattern once.
  void Count(uint32_t support);

  // A score that the bar will very likely not be below. It never falls.
  double likely_bar() const {
    return likely_bar_.load(std::memory_order_relaxed);
  }

  // Takes in what threads have counted, while none is counting. Returns the
  // number of patterns that reach support().
  uint64_t Settle();

  // By support. Shards pool their counts with these two, while none is
  // counting.
  using Counts = std::map<uint32_t, uint64_t>;
  void Add(const Counts& counts);
  Counts CountsUpTo(uint32_t support);

 private:
  struct alignas(128) Batch {
    std::vector<uint32_t> supports;
  };

  void Take(Batch& batch) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const FisherTest& test_;
  const double alpha_;
  std::atomic<uint32_t> support_;
  std::atomic<double> likely_bar_ = -1;
  std::vector<Batch> batches_;  // By worker.

  Mutex mutex_;
  std::vector<uint64_t> counts_ ABSL_GUARDED_BY(mutex_);  // By support.
  uint64_t tested_ ABSL_GUARDED_BY(mutex_) = 0;
  double best_score_ ABSL_GUARDED_BY(mutex_) = 0;  // Of f(support()).
};

// Exactly the scores above this are significant among so many tests.
double TaroneBar(double alpha, uint64_t tested);

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_TARONE_H_
