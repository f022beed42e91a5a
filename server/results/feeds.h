// What the streams of a job send, and when. They know nothing of gRPC.

#ifndef LODE_SERVER_RESULTS_FEEDS_H_
#define LODE_SERVER_RESULTS_FEEDS_H_

#include <chrono>
#include <cstdint>
#include <future>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "lode/v1/mining_service.pb.h"
#include "server/access/allowance.h"
#include "server/results/job_source.h"
#include "server/results/result_log.h"
#include "server/results/run_shelf.h"

namespace lode {

// Serialized, with what covers its memory.
struct FeedMessage {
  std::string bytes;
  Allowance::Lease lease;
  bool is_large = false;  // Whether the lease is one of `large_results`.
};

// A stream's messages. For one thread at a time.
class Feed {
 public:
  virtual ~Feed() = default;

  // The next message, or none if it is too early. An error ends the stream.
  virtual absl::StatusOr<std::optional<FeedMessage>> Next() = 0;

  // Whether Next(), or destroying it, would wait for more than the disk.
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

  absl::StatusOr<std::optional<FeedMessage>> Next() override;

 private:
  const JobSource& jobs_;
  const std::string id_;
};

// StreamResults' stream of ResultBatch. The more that other readers hold, the
// smaller are its batches.
class ResultFeed final : public Feed {
 public:
  // A result above this size goes in fragments of this size.
  static constexpr size_t kFragmentBytes = 3 * ResultLog::kRunBytes;

  struct Options {
    RunShelf& shelf;
    Allowances& allowances;
    bool small_batches = false;
    bool whole_results = false;  // However large.
  };

  ResultFeed(const JobSource& jobs, const v1::StreamResultsRequest& request,
             Options options);

  absl::StatusOr<std::optional<FeedMessage>> Next() override;

 private:
  // None while it waits for the memory of a large result.
  absl::StatusOr<std::optional<FeedMessage>> NextResults(v1::ResultBatch& batch,
                                                         uint64_t stored);
  FeedMessage NextFragment(v1::ResultBatch& batch);
  bool Reserve(size_t bytes);
  void Pass(uint64_t count);

  const JobSource& jobs_;
  const Options options_;
  const std::string id_;
  uint64_t offset_;
  uint64_t left_;  // Of the request's limit.
  // For the next result, if no batch has room for it: what it lacks, or has.
  size_t lacking_ = 0;
  Allowance::Lease reserved_;
  // That of a huge result which went whole, until the reader is done with it.
  // To ask for another before then could cut the same reader off.
  Allowance::Lease sent_;
  // The run of the result that is going in fragments, and what is left of it.
  std::shared_ptr<const PlacedRun> huge_;
  std::string_view unsent_;
  absl::Status failure_;  // For after the last message.
};

// Mine's stream. Creating the job may load a graph, which a thread that serves
// other streams too must not wait for.
class MineFeed final : public Feed {
 public:
  MineFeed(JobSource& jobs, const v1::MineRequest& request,
           ResultFeed::Options options);

  absl::StatusOr<std::optional<FeedMessage>> Next() override;
  bool is_busy() const override;

 private:
  const JobSource& jobs_;
  const ResultFeed::Options options_;
  std::future<absl::StatusOr<v1::Job>> created_;
  std::optional<ResultFeed> results_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_FEEDS_H_
