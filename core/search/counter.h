#ifndef LODE_CORE_SEARCH_COUNTER_H_
#define LODE_CORE_SEARCH_COUNTER_H_

#include <array>
#include <atomic>
#include <cstdint>

#include "core/search/parallel.h"

namespace lode {

// A sum that many threads add to without contending. Thread-safe.
class Counter {
 public:
  void Add(uint64_t amount) {
    stripes_[WorkerIndex() % stripes_.size()].sum.fetch_add(
        amount, std::memory_order_relaxed);
  }

  uint64_t Total() const {
    uint64_t total = 0;
    for (const Stripe& stripe : stripes_) {
      total += stripe.sum.load(std::memory_order_relaxed);
    }
    return total;
  }

 private:
  struct alignas(128) Stripe {
    std::atomic<uint64_t> sum = 0;
  };

  std::array<Stripe, 32> stripes_;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_COUNTER_H_
