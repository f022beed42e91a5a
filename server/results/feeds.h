// What the streams of a job send, and when. They know nothing of gRPC.

#ifndef LODE_SERVER_RESULTS_FEEDS_H_
#define LODE_SERVER_RESULTS_FEEDS_H_

#include <chrono>
#include <cstdint>
#include <future>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include "lode/v1/mining_service.pb.h"
#include "server/results/job_source.h"
#include "server/results/result_log.h"
#include "server/store/result_run.h"

namespace lode {

// A stream's messages, serialized. For one thread at a time.
class Feed {
 public:
  virtual ~Feed() = default;

  // The next message, or none if it is too early. An error ends the stream.
  virtual absl::StatusOr<std::optional<std::string>> Next() = 0;

  // Whether Next(), or destroying it, would have to wait.
  virtual bool is_busy() const { return false; }

  // Whether the stream has ended well.
  bool done() const { return done_; }

 protected:
  // Whether the job has changed enough since Sent() to be worth a message.
  bool IsNews(const v1::Job& job) const;
  void Sent(const v1::Job& job);
  void End() { done_ = true; }

 private:
  v1::JobState sent_state_ = v1::JOB_STATE_UNSPECIFIED;
  std::chrono::steady_clock::time_point sent_time_;
  bool done_ = false;
};

// WatchJob's stream of Job.
class JobFeed final : public Feed {
 public:
  JobFeed(const JobSource& jobs, std::string id)
      : jobs_(jobs), id_(std::move(id)) {}

  absl::StatusOr<std::optional<std::string>> Next() override;

 private:
  const JobSource& jobs_;
  const std::string id_;
};

// StreamResults' stream of ResultBatch.
class ResultFeed final : public Feed {
 public:
  // A result above this size goes in fragments of this size.
  static constexpr size_t kFragmentBytes = 3 * ResultLog::kRunBytes;

  ResultFeed(const JobSource& jobs, const v1::StreamResultsRequest& request);

  absl::StatusOr<std::optional<std::string>> Next() override;

 private:
  absl::StatusOr<std::string> NextResults(v1::ResultBatch& batch,
                                          uint64_t stored);

  const JobSource& jobs_;
  const std::string id_;
  uint64_t offset_;
  uint64_t left_;  // Of the request's limit.
  ResultRun run_;  // What has been read and not wholly sent.
  size_t fragment_start_ = 0;
  absl::Status failure_;  // For after the last message.
};

// Mine's stream. Creating the job may load a graph, which a thread that serves
// other streams too must not wait for.
class MineFeed final : public Feed {
 public:
  MineFeed(JobSource& jobs, const v1::MineRequest& request);

  absl::StatusOr<std::optional<std::string>> Next() override;
  bool is_busy() const override;

 private:
  const JobSource& jobs_;
  std::future<absl::StatusOr<v1::Job>> created_;
  std::optional<ResultFeed> results_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_FEEDS_H_
