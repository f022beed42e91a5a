// Internal: not part of Lode's public interface.

// Westfall and Young's correction for classes, in one search (Llinares-López et
// al. 2015): the class is dealt out anew many times, and each pattern is scored
// under all the dealings at once.

#ifndef LODE_CORE_FINDINGS_CLASS_SHUFFLES_H_
#define LODE_CORE_FINDINGS_CLASS_SHUFFLES_H_

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/mutex.h"
#include "core/findings/fisher.h"
#include "core/search/context.h"
#include "core/search/parallel.h"

namespace lode {

// The graphs that are in the class in one shuffle. They depend on the sizes,
// the seed and the shuffle's number alone.
std::vector<uint32_t> DealClass(const FisherTest& test, uint64_t seed,
                                uint32_t shuffle);

// Finds the best score of each shuffle. Thread-safe, within one arena.
class ClassShuffles {
 public:
  // Only the `wanted` highest of those are found exactly, and the others may be
  // too low. `test` must outlive this. It is of no use if `context` stops.
  ClassShuffles(const FisherTest& test, uint32_t shuffles, uint64_t seed,
                uint32_t wanted, const SearchContext& context);

  // A pattern that cannot score above this changes nothing. It never falls.
  double bar() const { return bar_.load(std::memory_order_relaxed); }

  // Takes a pattern by its graphs.
  void Add(std::span<const uint32_t> graphs);

  // Takes the bests() of other patterns, if there are any.
  void AddBests(std::span<const double> bests);

  // By shuffle. Minus infinity if there was no pattern.
  std::vector<double> bests() const;

 private:
  // Of a fixed size, so that the compiler adds them with vector instructions.
  static constexpr size_t kLanes = 128;
  using Block = std::array<uint8_t, kLanes>;

  struct Scratch {
    std::vector<Block> few;      // The hits of each shuffle, among some graphs.
    std::vector<uint32_t> many;  // The same, where a byte is too small.
    // Many patterns lie on the same graphs. These are hashes of recent ones.
    std::array<uint64_t, 8192> seen = {};
  };

  void CountHits(std::span<const uint32_t> graphs, std::span<Block> hits) const;
  bool Matters(uint32_t support, uint32_t fewest, uint32_t most) const;
  void Record(uint32_t support, std::span<const uint32_t> hits);
  void RaiseBar() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const FisherTest& test_;
  const uint32_t shuffles_;
  const uint32_t wanted_;
  const size_t blocks_;  // For each graph.
  // By graph and shuffle: 1 in the class. Spare lanes repeat the last shuffle.
  std::vector<Block> dealt_;
  std::atomic<double> bar_;
  WorkerLocal<Scratch> scratch_;

  mutable Mutex mutex_;
  std::vector<double> bests_ ABSL_GUARDED_BY(mutex_);
  std::vector<double> sorted_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_CLASS_SHUFFLES_H_
