#ifndef LODE_SERVER_RESULTS_RESULT_PAGES_H_
#define LODE_SERVER_RESULTS_RESULT_PAGES_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <list>
#include <memory>
#include <string>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "base/memory_pool.h"
#include "base/mutex.h"
#include "lode/v1/mining_service.pb.h"
#include "server/results/job_source.h"

namespace lode {

// Answers ListResults. For each order and filter it keeps the offsets of the
// results that pass, so a later page reads only what the job has found since.
// Thread-safe.
class ResultPages {
 public:
  // The views take an eighth of `memory` at most, and give way to any task.
  // The arguments must outlive this.
  ResultPages(const JobSource& jobs, MemoryPool& memory);

  // `abandoned()` is asked now and then whether the caller has gone.
  absl::StatusOr<v1::ListResultsResponse> List(
      const v1::ListResultsRequest& request,
      absl::FunctionRef<bool()> abandoned);

 private:
  // A result's rank in the order, and then its offset. It makes a page token
  // too, which so stays good while the job adds results.
  using Place = std::array<uint64_t, 2>;

  struct View {
    const std::string key;
    std::atomic<size_t> bytes = 0;
    Mutex mutex;
    std::vector<Place> places ABSL_GUARDED_BY(mutex);  // Sorted.
    uint64_t scanned ABSL_GUARDED_BY(mutex) = 0;
  };

  // The places of one page and one more, and the number of all.
  struct Selection {
    std::vector<Place> places;
    uint64_t total = 0;
  };

  static Selection SelectStored(uint64_t count, uint64_t first, uint64_t skip);
  absl::StatusOr<Selection> Select(const v1::ListResultsRequest& request,
                                   const std::string& key, uint64_t count,
                                   Place first,
                                   absl::FunctionRef<bool()> abandoned);
  absl::Status Extend(View& view, const v1::ListResultsRequest& request,
                      uint64_t count, absl::FunctionRef<bool()> abandoned) const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(view.mutex);
  std::shared_ptr<View> FindView(const std::string& key);
  void DropOldViews();
  bool DropOldestView();
  void Recount() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const JobSource& jobs_;
  const uint64_t most_bytes_;
  MemoryAccount account_;

  Mutex mutex_;
  std::list<std::shared_ptr<View>> views_
      ABSL_GUARDED_BY(mutex_);  // Last used first.
  int64_t counted_bytes_ ABSL_GUARDED_BY(mutex_) = 0;
  const MemoryPool::Cache shrinker_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_RESULT_PAGES_H_
