#ifndef LODE_SERVER_RESULTS_FINGERPRINTS_H_
#define LODE_SERVER_RESULTS_FINGERPRINTS_H_

#include <string_view>

#include <absl/container/flat_hash_set.h>
#include <absl/numeric/int128.h>
#include <absl/status/status.h>

#include "core/search/context.h"
#include "lode/v1/job.pb.h"
#include "server/store/job_store.h"

namespace lode {

// Knows the results that a job stored before it was interrupted, by 128 bits of
// each, so that the branches which it searches again store none twice.
class Fingerprints {
 public:
  // Reads the job's first `count` results, unless `search` stops.
  absl::Status Read(const JobStore& store, JobNumber job, uint64_t count,
                    const SearchContext& search);

  // Thread-safe.
  bool Has(const v1::Result& result) const;

 private:
  absl::flat_hash_set<absl::uint128> known_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_FINGERPRINTS_H_
