#ifndef LODE_SERVER_STORE_JOB_STORE_H_
#define LODE_SERVER_STORE_JOB_STORE_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "lode/v1/job.pb.h"
#include "server/store/database.h"
#include "server/store/result_run.h"

namespace lode {

// How much of results there is.
struct Extent {
  uint64_t count = 0;
  uint64_t bytes = 0;
};

// DATA_LOSS, for results that should be there and are not.
absl::Status LostResults(JobNumber number);

absl::StatusOr<v1::Job> ParseJob(JobNumber number, std::string_view record);

// Jobs and their results on disk. Thread-safe.
class JobStore {
 public:
  using Slots = std::map<uint64_t, std::string>;
  // What an unfinished job can go on from.
  struct Checkpoint {
    Slots bookmarks;  // Of its searches.
    Slots tallies;    // Of its shuffles.
  };

  // `database` must outlive the store.
  explicit JobStore(Database& database) : database_(database) {}

  // The highest number that was ever created, or 0.
  absl::StatusOr<JobNumber> LastNumber() const;

  // Calls must come one at a time, with rising numbers.
  absl::Status Create(JobNumber number, const v1::Job& job);
  // Results appended before are as safe afterwards as the job itself. A job
  // that has ended loses its checkpoint.
  absl::Status Update(JobNumber number, const v1::Job& job);

  // The results that the checkpoint has behind it must have been appended. Each
  // slot's bytes replace those before.
  absl::Status SaveProgress(JobNumber number, const v1::Job& job,
                            const Checkpoint& changed);
  // Empty if another version of Lode saved it, whose branches may differ.
  absl::StatusOr<Checkpoint> LoadCheckpoint(JobNumber number) const;

  absl::StatusOr<std::optional<v1::Job>> Get(JobNumber number) const;
  absl::StatusOr<std::optional<JobNumber>> FindRequest(
      std::string_view request_id) const;

  // Visits the jobs from `highest` down, while `visit` returns true. It must
  // not use the store.
  absl::Status ForEach(
      JobNumber highest,
      absl::FunctionRef<bool(JobNumber, v1::Job&)> visit) const;

  absl::Status Delete(JobNumber number, const v1::Job& job);
  // Gives back the space of a deleted job, which can take a while.
  void Free(JobNumber number, const v1::Job& job);

  // `extent` is what the job has so far, and grows by the run.
  absl::Status AppendResults(JobNumber number, const ResultRun& run,
                             Extent& extent);
  absl::Status SyncResults() { return database_.SyncAll(); }
  // From `offset` to the end of the run that it is in. Empty past the last.
  absl::StatusOr<ResultRun> ReadResults(JobNumber number,
                                        uint64_t offset) const;
  absl::StatusOr<Extent> MeasureResults(JobNumber number) const;

 private:
  bool IsSlight(const v1::Job& job);

  Database& database_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_JOB_STORE_H_
