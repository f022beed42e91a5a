#ifndef LODE_SERVER_RESULTS_RUN_SHELF_H_
#define LODE_SERVER_RESULTS_RUN_SHELF_H_

#include <array>
#include <cstdint>
#include <list>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "base/mutex.h"
#include "server/results/job_source.h"
#include "server/store/result_run.h"

namespace lode {

// A run, and its place among a job's results.
struct PlacedRun {
  struct Part {
    uint64_t count = 0;
    std::string_view bytes;  // As in a ResultRun.
  };

  // From an `offset` that it has: one result, and up to `most` if they fit.
  Part From(uint64_t offset, uint64_t most, size_t room) const;

  std::string job;
  uint64_t first_offset;
  ResultRun results;
};

// Keeps the latest runs that were too long for one batch. So a reader holds
// nothing between its batches, and yet reads no run again for each.
// Thread-safe.
class RunShelf {
 public:
  explicit RunShelf(const JobSource& jobs) : jobs_(jobs) {}

  // The run that has `offset`, for a batch of `room` bytes.
  absl::StatusOr<std::shared_ptr<const PlacedRun>> Read(const std::string& job,
                                                        uint64_t offset,
                                                        size_t room);

 private:
  std::shared_ptr<const PlacedRun> Find(std::string_view job, uint64_t offset);
  void Keep(std::shared_ptr<const PlacedRun> run);

  const JobSource& jobs_;
  // By a hash of the place: a crowd reads the same run one at a time.
  std::array<Mutex, 251> reading_;
  Mutex mutex_;
  // The last that was used comes first.
  std::list<std::shared_ptr<const PlacedRun>> runs_ ABSL_GUARDED_BY(mutex_);
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_RUN_SHELF_H_
