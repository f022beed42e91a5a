// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CLASSES_HOPEFULS_H_
#define LODE_CORE_CLASSES_HOPEFULS_H_

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/mutex.h"
#include "core/findings/collector.h"
#include "core/pattern/frequent_subgraph.h"
#include "core/search/context.h"

namespace lode::classes {

// The patterns that may yet be significant, while it is not known what is. If
// they fit a little memory, the job needs no second search. Thread-safe.
class Hopefuls {
 public:
  // Unless it `is_open`, it takes none.
  Hopefuls(bool is_open, const SearchContext& job)
      : context_({}, &job),
        most_bytes_(std::min<uint64_t>(uint64_t{32} << 20,
                                       job.options().memory_bytes / 16)),
        is_open_(is_open) {}

  // False once it has had to give up.
  bool is_open() const { return is_open_.load(std::memory_order_relaxed); }
  Collector<FrequentSubgraph>& collector() { return collector_; }

  // None if it gave up.
  std::optional<std::vector<FrequentSubgraph>> Take() {
    const MutexLock lock(mutex_);
    if (!is_open()) return std::nullopt;
    return std::move(kept_);
  }

 private:
  void Keep(const FrequentSubgraph& found) {
    const MutexLock lock(mutex_);
    bytes_ += found.bytes();
    if (bytes_ <= most_bytes_) return Append(kept_, found);
    is_open_ = false;
    kept_ = std::vector<FrequentSubgraph>();
  }

  SearchContext context_;
  const size_t most_bytes_;
  std::atomic<bool> is_open_;
  const Sink<FrequentSubgraph> sink_ = [this](const FrequentSubgraph& found) {
    Keep(found);
  };
  Collector<FrequentSubgraph> collector_{context_, sink_};

  Mutex mutex_;
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
  std::vector<FrequentSubgraph> kept_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode::classes

#endif  // LODE_CORE_CLASSES_HOPEFULS_H_
