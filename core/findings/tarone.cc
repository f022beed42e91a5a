#include "core/findings/tarone.h"

#include <algorithm>
#include <cmath>

#include "base/afford.h"
#include "core/search/parallel.h"
#include "core/search/threshold.h"

namespace lode {

double TaroneBar(double alpha, uint64_t tested) {
  return std::log10(static_cast<double>(tested)) -
         std::log10(alpha * (1 + kTolerance));
}

Tarone::Tarone(const FisherTest& test, double alpha, uint32_t least_support)
    : test_(test),
      alpha_(alpha),
      support_(least_support),
      batches_(WorkerCount()),
      counts_(Filled<uint64_t>(size_t{test.total()} + 1)) {
  for (uint32_t s = 1; s <= std::min(least_support, test.total()); ++s)
    best_score_ = std::max(best_score_, test.Best(s));
}

void Tarone::Count(uint32_t support) {
  constexpr size_t kBatchSize = 64;
  Batch& batch = batches_[WorkerIndex()];
  batch.supports.push_back(support);
  if (batch.supports.size() < kBatchSize) return;
  const MutexLock lock(mutex_);
  Take(batch);
}

uint64_t Tarone::Settle() {
  const MutexLock lock(mutex_);
  for (Batch& batch : batches_) Take(batch);
  return tested_;
}

void Tarone::Add(const Counts& counts) {
  const MutexLock lock(mutex_);
  for (const auto& [own, count] : counts) {
    if (own < support() || own > test_.total()) continue;
    counts_[own] += count;
    tested_ += count;
  }
}

Tarone::Counts Tarone::CountsUpTo(uint32_t support) {
  Settle();
  const MutexLock lock(mutex_);
  Counts counts;
  for (uint32_t own = 1; own <= std::min(support, test_.total()); ++own) {
    if (counts_[own] > 0) counts[own] = counts_[own];
  }
  return counts;
}

// What has been counted is at most m(s), so a support that fails stays failed.
void Tarone::Take(Batch& batch) {
  uint32_t least = support();
  for (const uint32_t support : batch.supports) {
    if (support < least) continue;
    ++counts_[support];
    ++tested_;
  }
  batch.supports.clear();
  while (tested_ > 0 && best_score_ <= TaroneBar(alpha_, tested_)) {
    tested_ -= counts_[least++];
    if (least <= test_.total())
      best_score_ = std::max(best_score_, test_.Best(least));
  }
  support_.store(least, std::memory_order_relaxed);
  // One more step of support seldom rules out nine patterns in ten.
  if (tested_ > 0)
    likely_bar_ = std::max(likely_bar(), TaroneBar(alpha_, tested_) - 1);
}

}  // namespace lode
