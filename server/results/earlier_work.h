#ifndef LODE_SERVER_RESULTS_EARLIER_WORK_H_
#define LODE_SERVER_RESULTS_EARLIER_WORK_H_

#include <cstdint>
#include <filesystem>

#include <absl/status/statusor.h>

#include "core/search/context.h"
#include "lode/v1/job.pb.h"
#include "server/results/disk_set.h"
#include "server/store/job_store.h"

namespace lode {

// What a job stored before it was interrupted: 128 bits of each result, so that
// it stores none twice. They lie on disk, as the job may need all of its memory
// to go on.
class EarlierWork {
 public:
  // Reads the job's first `count` results, unless `search` stops. Until then
  // there is no earlier work.
  absl::Status Read(const JobStore& store, JobNumber job, uint64_t count,
                    const std::filesystem::path& scratch_folder,
                    const SearchContext& search);

  // These are thread-safe.
  bool has_results() const { return !results_.empty(); }
  absl::StatusOr<bool> Stored(const v1::Result& result) const;

 private:
  DiskSet results_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_EARLIER_WORK_H_
