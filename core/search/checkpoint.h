#ifndef LODE_CORE_SEARCH_CHECKPOINT_H_
#define LODE_CORE_SEARCH_CHECKPOINT_H_

#include <cstdint>
#include <utility>
#include <vector>

#include <absl/container/flat_hash_set.h>

#include "base/mutex.h"

namespace lode {

// The branches of a search that have given all their results, by their keys.
// Another run of the same search can skip them. Thread-safe.
class Checkpoint {
 public:
  explicit Checkpoint(absl::flat_hash_set<uint64_t> earlier = {})
      : earlier_(std::move(earlier)) {}

  bool WasFinished(uint64_t key) const { return earlier_.contains(key); }

  void Finish(uint64_t key) {
    const MutexLock lock(mutex_);
    fresh_.push_back(key);
  }

  // Those that were finished since the last call.
  std::vector<uint64_t> TakeFresh() {
    const MutexLock lock(mutex_);
    return std::exchange(fresh_, {});
  }

 private:
  const absl::flat_hash_set<uint64_t> earlier_;
  Mutex mutex_;
  std::vector<uint64_t> fresh_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_CHECKPOINT_H_
