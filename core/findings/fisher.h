// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_FISHER_H_
#define LODE_CORE_FINDINGS_FISHER_H_

#include <atomic>
#include <cstdint>
#include <vector>

#include "core/findings/class_options.h"

namespace lode {

// Fisher's exact test of patterns among `total` graphs, of which `in_class` are
// in the class. A pattern's *hits* are its graphs in the class, its *misses*
// the others, and its *score* is minus the decimal logarithm of its p-value,
// which no size of data makes underflow. Thread-safe.
class FisherTest {
 public:
  FisherTest(uint32_t in_class, uint32_t total, Alternative alternative);

  uint32_t in_class() const { return in_class_; }
  uint32_t total() const { return total_; }

  double Score(uint32_t hits, uint32_t misses) const;
  double OddsRatio(uint32_t hits, uint32_t misses) const;

  // No pattern with at most so many hits and misses scores more.
  double Bound(uint32_t hits, uint32_t misses) const;
  // Nor does one of at most that support. It never falls as that rises.
  double Bound(uint64_t support) const;
  // The highest score of exactly that support.
  double Best(uint32_t support) const;

 private:
  // The distribution of the hits, at one support.
  class Hypergeometric;

  // Scores up to this support are worked out once.
  static constexpr uint32_t kMostRemembered = 512;

  const uint32_t in_class_;
  const uint32_t total_;
  const Alternative alternative_;
  // They cancel to a few digits, so a double would be too short.
  std::vector<long double> log_factorials_;
  // A row for each support, by hits: the score, or -1 if unknown.
  mutable std::vector<std::atomic<double>> scores_;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_FISHER_H_
