#ifndef LODE_SERVER_STORE_JOB_STORE_H_
#define LODE_SERVER_STORE_JOB_STORE_H_

#include <cstdint>
#include <optional>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "lode/v1/job.pb.h"
#include "server/store/database.h"
#include "server/store/result_run.h"

namespace lode {

// Jobs are numbered from 1, and a job's id is its number in decimal.
using JobNumber = uint64_t;

// Jobs and their results on disk. Thread-safe.
class JobStore {
 public:
  // `database` must outlive the store.
  explicit JobStore(Database& database) : database_(database) {}

  // The highest number that was ever created, or 0.
  absl::StatusOr<JobNumber> LastNumber() const;

  // Calls must come one at a time, with rising numbers.
  absl::Status Create(JobNumber number, const v1::Job& job);
  // Results appended before are as safe afterwards as the job itself.
  absl::Status Update(JobNumber number, const v1::Job& job);

  absl::StatusOr<std::optional<v1::Job>> Get(JobNumber number) const;
  absl::StatusOr<std::optional<JobNumber>> FindRequest(
      std::string_view request_id) const;

  // Visits the jobs from `highest` down, while `visit` returns true.
  absl::Status ForEach(
      JobNumber highest,
      absl::FunctionRef<bool(JobNumber, v1::Job&)> visit) const;

  absl::Status Delete(JobNumber number, const v1::Job& job);
  // Frees the space of a deleted job, which can take a while.
  absl::Status Compact(JobNumber number);

  // `offset` is the number of results that the job has so far.
  absl::Status AppendResults(JobNumber number, uint64_t offset,
                             const ResultRun& run);
  // From `offset` to the end of the run that it is in. Empty past the last.
  absl::StatusOr<ResultRun> ReadResults(JobNumber number,
                                        uint64_t offset) const;
  absl::StatusOr<uint64_t> CountResults(JobNumber number) const;

 private:
  Database& database_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_JOB_STORE_H_
