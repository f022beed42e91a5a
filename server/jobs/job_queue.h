#ifndef LODE_SERVER_JOBS_JOB_QUEUE_H_
#define LODE_SERVER_JOBS_JOB_QUEUE_H_

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "base/mutex.h"
#include "core/search/parallel.h"
#include "lode/v1/mining_service.pb.h"
#include "server/datasets/catalog.h"
#include "server/jobs/active_job.h"
#include "server/jobs/thread.h"
#include "server/store/job_store.h"

namespace lode {

// All of a server's jobs. Those that have ended are in the store alone; the
// others start in the order in which they came. Thread-safe.
class JobQueue {
 public:
  // Takes up the stored jobs: those that were queued wait again, and those that
  // were running have failed. The arguments must outlive the queue.
  static absl::StatusOr<std::unique_ptr<JobQueue>> Open(Database& database,
                                                        Catalog& catalog,
                                                        const ThreadPool& pool);

  ~JobQueue() { Shutdown(); }

  // Begins to run jobs. This and Shutdown() are for the owner's thread alone.
  absl::Status Start(int max_running);

  // Fails the running jobs, and waits for them. Queued ones stay so.
  void Shutdown();

  absl::StatusOr<v1::Job> Create(v1::JobSpec spec,
                                 const std::string& request_id);
  absl::StatusOr<v1::Job> Get(std::string_view id) const;
  absl::StatusOr<v1::ListJobsResponse> List(
      const v1::ListJobsRequest& request) const;
  absl::StatusOr<v1::Job> Cancel(std::string_view id);
  absl::Status Delete(std::string_view id);

  // Some results from `offset` on, which is below the job's count.
  absl::StatusOr<ResultRun> ReadResults(std::string_view id,
                                        uint64_t offset) const;

 private:
  JobQueue(Database& database, Catalog& catalog, const ThreadPool& pool)
      : store_(database), catalog_(catalog), pool_(pool) {}

  absl::Status Recover();
  absl::Status Resume(JobNumber number, v1::Job& job);
  absl::StatusOr<std::optional<v1::Job>> FindRetried(
      const v1::JobSpec& spec, const std::string& request_id) const;
  void Enqueue(JobNumber number, const v1::Job& job, ActiveJob::Plan plan);
  std::shared_ptr<ActiveJob> FindActive(JobNumber number) const;
  std::shared_ptr<ActiveJob> AwaitNext();
  void Run(ActiveJob& job);

  JobStore store_;
  Catalog& catalog_;
  const ThreadPool& pool_;

  // Held to create or delete a job, so that readers wait for no disk. Taken
  // first.
  Mutex writing_;
  JobNumber last_number_ ABSL_GUARDED_BY(writing_) = 0;

  mutable Mutex mutex_;
  ConditionVariable changed_;
  std::map<JobNumber, std::shared_ptr<ActiveJob>> active_
      ABSL_GUARDED_BY(mutex_);
  std::deque<std::shared_ptr<ActiveJob>> waiting_ ABSL_GUARDED_BY(mutex_);
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;

  std::vector<std::unique_ptr<SearchThread>> runners_;
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_JOB_QUEUE_H_
