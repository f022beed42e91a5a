#ifndef LODE_SERVER_JOBS_JOB_QUEUE_H_
#define LODE_SERVER_JOBS_JOB_QUEUE_H_

#include <atomic>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "base/mutex.h"
#include "lode/v1/mining_service.pb.h"
#include "server/datasets/catalog.h"
#include "server/jobs/active_job.h"
#include "server/jobs/expiry.h"
#include "server/jobs/scheduler.h"
#include "server/jobs/workshop.h"
#include "server/results/job_source.h"

namespace lode {

// All of a server's jobs. Those that have ended are in the store alone.
// Thread-safe.
class JobQueue final : public JobSource {
 public:
  struct Size {
    int running;
    size_t waiting;
  };

  // Takes up the stored jobs, and queues those that have not ended. The
  // references must outlive the queue.
  static absl::StatusOr<std::unique_ptr<JobQueue>> Open(
      const Workshop& workshop, Catalog& catalog, Size size);

  ~JobQueue() override { Shutdown(); }

  // Begins to run jobs. This and Shutdown() are for the owner's thread alone.
  absl::Status Start();

  // Puts the running jobs back in the queue, for the next server.
  void Shutdown();

  absl::Status CheckServing() const override;
  absl::StatusOr<v1::Job> Create(v1::JobSpec spec,
                                 const std::string& request_id) override;
  absl::StatusOr<v1::Job> Get(std::string_view id) const override;
  absl::StatusOr<v1::ListJobsResponse> List(
      const v1::ListJobsRequest& request) const;
  absl::StatusOr<v1::Job> Cancel(std::string_view id);
  absl::Status Delete(std::string_view id) { return Remove(id, "deleted"); }
  absl::StatusOr<ResultRun> ReadResults(std::string_view id,
                                        uint64_t offset) const override;

 private:
  JobQueue(const Workshop& workshop, Catalog& catalog, Size size);

  absl::Status Recover();
  absl::Status Resume(JobNumber number, v1::Job& job);
  absl::StatusOr<std::optional<v1::Job>> FindRetried(
      const v1::JobSpec& spec, const std::string& request_id) const;
  void Enqueue(JobNumber number, const v1::Job& job, JobPlan plan);
  std::shared_ptr<ActiveJob> FindActive(JobNumber number) const;
  void Retire(const ActiveJob& job);
  absl::Status CheckUnneeded(std::string_view id) const;
  absl::Status Remove(std::string_view id, std::string_view event);

  const Workshop workshop_;
  JobStore& store_;
  Catalog& catalog_;
  const size_t max_waiting_;
  std::atomic<bool> is_stopping_ = false;

  // Held to create or delete a job, so that readers wait for no disk. Taken
  // first.
  Mutex writing_;
  JobNumber last_number_ ABSL_GUARDED_BY(writing_) = 0;

  mutable Mutex mutex_;
  std::map<JobNumber, std::shared_ptr<ActiveJob>> active_
      ABSL_GUARDED_BY(mutex_);

  // Their threads use all that is above.
  Expiry expiry_;
  Scheduler scheduler_;
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_JOB_QUEUE_H_
