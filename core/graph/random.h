#ifndef LODE_CORE_GRAPH_RANDOM_H_
#define LODE_CORE_GRAPH_RANDOM_H_

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

#include <absl/container/flat_hash_set.h>

#include "base/afford.h"

namespace lode {

// Seeded draws that are the same everywhere: the standard fixes the engine's
// output, but not that of its distributions.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  // A number in [0, bound). The bias is below 2^-32.
  uint32_t Below(uint32_t bound) {
    return static_cast<uint32_t>(engine_() % bound);
  }

  // In (0, 1].
  double Fraction() {
    return static_cast<double>((engine_() >> 11) + 1) * 0x1p-53;
  }

  // With a mean of 1.
  double Exponential() { return -std::log(Fraction()); }

  // The arrivals within a time of `mean`.
  uint32_t Poisson(double mean) {
    uint32_t count = 0;
    while ((mean -= Exponential()) > 0) ++count;
    return count;
  }

  // `count` distinct numbers in [0, bound), in random order.
  std::vector<uint32_t> Sample(uint32_t count, uint32_t bound) {
    Afford(uint64_t{20} * count);
    std::vector<uint32_t> sample;
    absl::flat_hash_set<uint32_t> taken(count);
    while (sample.size() < count) {
      const uint32_t number = Below(bound);
      if (taken.insert(number).second) sample.push_back(number);
    }
    return sample;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_RANDOM_H_
