// A job's changes of state, all of them:
//
//   queued -> running -> succeeded | failed | cancelled
//   queued -> failed | cancelled
//   running -> queued

#ifndef LODE_SERVER_JOBS_STATES_H_
#define LODE_SERVER_JOBS_STATES_H_

#include <cmath>
#include <cstdint>

#include <absl/status/status.h>
#include <google/protobuf/util/time_util.h>

#include "base/status.h"
#include "base/utf8.h"
#include "lode/v1/job.pb.h"
#include "server/datasets/requests.h"
#include "server/results/job_source.h"

namespace lode {

// A job has failed once the server has gone down so often while it ran.
constexpr uint32_t kMaxCrashes = 3;

inline void MarkQueued(v1::Job& job) {
  job.set_state(v1::JOB_STATE_QUEUED);
  job.clear_stage();
  job.clear_share_done();
}

inline void MarkRunning(v1::Job& job) {
  job.set_state(v1::JOB_STATE_RUNNING);
  if (!job.has_start_time()) *job.mutable_start_time() = Now();
}

inline void MarkEnded(v1::Job& job, v1::JobState state) {
  job.set_state(state);
  job.clear_stage();
  job.clear_share_done();
  *job.mutable_end_time() = Now();
}

inline void MarkSucceeded(v1::Job& job, v1::Limit limit) {
  MarkEnded(job, v1::JOB_STATE_SUCCEEDED);
  job.set_limit(limit);
  if (limit == v1::LIMIT_UNSPECIFIED) {
    job.set_progress(1);
  } else {
    job.set_incomplete(true);
  }
}

inline void MarkCancelled(v1::Job& job) {
  MarkEnded(job, v1::JOB_STATE_CANCELLED);
}

inline void MarkFailed(v1::Job& job, const absl::Status& cause) {
  MarkEnded(job, v1::JOB_STATE_FAILED);
  job.clear_limit();
  job.mutable_error()->set_code(cause.raw_code());
  job.mutable_error()->set_message(AsUtf8(Message(cause)));
}

inline double SecondsBetween(const google::protobuf::Timestamp& start,
                             const google::protobuf::Timestamp& end) {
  return static_cast<double>(end.seconds() - start.seconds()) +
         (end.nanos() - start.nanos()) / 1e9;
}

// If the job has ended, and it or the server says so.
inline void SetExpiry(v1::Job& job, double default_seconds) {
  const double given = job.spec().expire_after_seconds();
  const double seconds = given > 0 ? given : default_seconds;
  if (!HasEnded(job) || seconds == 0) return;
  *job.mutable_expire_time() =
      job.end_time() + google::protobuf::util::TimeUtil::MillisecondsToDuration(
                           std::llround(seconds * 1000));
}

}  // namespace lode

#endif  // LODE_SERVER_JOBS_STATES_H_
