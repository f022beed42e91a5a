#ifndef LODE_SERVER_JOBS_JOB_RUN_H_
#define LODE_SERVER_JOBS_JOB_RUN_H_

#include <atomic>
#include <chrono>
#include <memory>
#include <optional>
#include <stop_token>

#include <absl/status/statusor.h>

#include "base/memory_pool.h"
#include "base/mutex.h"
#include "core/findings/tally.h"
#include "core/search/context.h"
#include "lode/v1/job.pb.h"
#include "server/datasets/catalog.h"
#include "server/jobs/job_overseer.h"
#include "server/jobs/pattern_source.h"
#include "server/jobs/workshop.h"
#include "server/kinds/miner.h"
#include "server/planning/outlook.h"
#include "server/results/result_log.h"

namespace lode {

// What a checked spec comes with.
struct JobPlan {
  Miner miner;
  std::unique_ptr<Catalog::Lease> dataset;
  PatternSource patterns;
};

// One stretch of a job's work, from where the last one left off until the job
// ends or is suspended. Thread-safe.
class JobRun {
 public:
  // `job` is running, and stored so. `workshop` must outlive the run.
  static absl::StatusOr<std::unique_ptr<JobRun>> Prepare(
      const Workshop& workshop, JobNumber number, const v1::Job& job);

  // Mines, for `most_seconds` if they are given. Once only. Returns the job as
  // it then stands, for the caller to store: ended, or queued again.
  v1::Job Mine(const JobPlan& plan, std::optional<double> most_seconds);

  // A suspension waits a moment, for the search to come to a bookmark.
  void Stop(StopReason reason);

  // The running job as it stands.
  v1::Job Snapshot() const;

 private:
  JobRun(const Workshop& workshop, JobNumber number, v1::Job job,
         Extent earlier);

  SearchOptions OptionsAfter(Extent earlier);
  absl::Status Search(const JobPlan& plan);
  void Supervise(const std::stop_token& stop,
                 std::optional<double> most_seconds);
  absl::Status SaveProgress(JobStore::Slots bookmarks);
  v1::Job Conclude(const absl::Status& outcome) const;
  double Seconds() const;

  const Workshop& workshop_;
  const JobNumber number_;
  const v1::Job before_;
  const std::chrono::steady_clock::time_point start_ =
      std::chrono::steady_clock::now();
  MemoryAccount memory_;
  EarlierWork earlier_;
  Tallies tallies_;
  SearchContext search_;
  JobOverseer overseer_{before_.spec(), search_};
  std::atomic<bool> is_suspending_ = false;
  ResultLog log_;
  Outlook outlook_;
  absl::Status supervised_;  // The supervisor's until it is joined.

  mutable Mutex mutex_;
  std::optional<v1::ClassSummary> classes_ ABSL_GUARDED_BY(mutex_);
  std::optional<v1::RoundTotals> totals_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_JOB_RUN_H_
