#ifndef LODE_SERVER_JOBS_JOB_OVERSEER_H_
#define LODE_SERVER_JOBS_JOB_OVERSEER_H_

#include <atomic>
#include <cstdint>
#include <optional>

#include <absl/status/status.h>

#include "base/mutex.h"
#include "core/search/context.h"
#include "core/search/overseer.h"
#include "lode/v1/job.pb.h"
#include "server/store/job_store.h"

namespace lode {

// Pauses a job's search: once, if its shard is to hand back what is left; and
// else now and then, for a bookmark to go on from. Thread-safe.
class JobOverseer final : public Overseer {
 public:
  // `spec` and `job` must outlive it.
  JobOverseer(const v1::JobSpec& spec, SearchContext& job)
      : spec_(spec), job_(job) {}

  // Before the search: takes up the bookmarks of the job's earlier runs.
  absl::Status Resume(JobStore::Slots bookmarks, bool has_results);
  // After it: whether it has minded the limbs that it was given.
  absl::Status CheckLimbs() const;

  // Asks for a pause if one is due. Returns the most seconds to the next call.
  double Tick();
  // Has the job suspended at a bookmark. False if none is about to come.
  bool SuspendAtPause();

  // Those that were made since the last call.
  JobStore::Slots TakeBookmarks();
  bool has_handed_back() const;
  void TellHandedBack(v1::Job& job) const;

 private:
  std::optional<Bookmark> OnBegin(std::optional<uint64_t> key) override;
  bool OnPause(const Pause& pause) override;

  const v1::JobSpec& spec_;
  SearchContext& job_;
  std::atomic<bool> has_begun_ = false;
  std::atomic<bool> is_suspending_ = false;

  mutable Mutex mutex_;
  bool hands_back_ ABSL_GUARDED_BY(mutex_) = false;
  // None while a pause would be of no use.
  std::optional<double> seconds_to_pause_ ABSL_GUARDED_BY(mutex_);
  // Of the walk under way.
  std::optional<uint64_t> key_ ABSL_GUARDED_BY(mutex_);
  uint64_t results_before_ ABSL_GUARDED_BY(mutex_) = 0;
  bool has_bookmark_ ABSL_GUARDED_BY(mutex_) = false;
  JobStore::Slots earlier_ ABSL_GUARDED_BY(mutex_);
  JobStore::Slots fresh_ ABSL_GUARDED_BY(mutex_);
  Portion handed_back_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_JOB_OVERSEER_H_
