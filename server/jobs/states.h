// A job's changes of state, all of them:
//
//   queued -> running -> succeeded | failed | cancelled
//   queued -> failed | cancelled

#ifndef LODE_SERVER_JOBS_STATES_H_
#define LODE_SERVER_JOBS_STATES_H_

#include <string>

#include <absl/status/status.h>

#include "base/status.h"
#include "base/utf8.h"
#include "lode/v1/job.pb.h"
#include "server/datasets/requests.h"

namespace lode {

inline bool HasEnded(const v1::Job& job) {
  return job.state() != v1::JOB_STATE_QUEUED &&
         job.state() != v1::JOB_STATE_RUNNING;
}

inline void MarkQueued(v1::Job& job) {
  job.set_state(v1::JOB_STATE_QUEUED);
  *job.mutable_create_time() = Now();
}

inline void MarkRunning(v1::Job& job) {
  job.set_state(v1::JOB_STATE_RUNNING);
  *job.mutable_start_time() = Now();
}

inline void MarkSucceeded(v1::Job& job, v1::Limit limit) {
  job.set_state(v1::JOB_STATE_SUCCEEDED);
  job.set_limit(limit);
  if (limit == v1::LIMIT_UNSPECIFIED) {
    job.set_progress(1);
  } else {
    job.set_incomplete(true);
  }
  *job.mutable_end_time() = Now();
}

inline void MarkCancelled(v1::Job& job) {
  job.set_state(v1::JOB_STATE_CANCELLED);
  *job.mutable_end_time() = Now();
}

inline void MarkFailed(v1::Job& job, const absl::Status& cause) {
  job.set_state(v1::JOB_STATE_FAILED);
  job.clear_limit();
  job.mutable_error()->set_code(cause.raw_code());
  job.mutable_error()->set_message(AsUtf8(Message(cause)));
  *job.mutable_end_time() = Now();
}

// Why a job that was running when the server stopped has failed.
inline absl::Status Interrupted() {
  return absl::AbortedError(
      "the server stopped while the job ran; its results so far are kept");
}

}  // namespace lode

#endif  // LODE_SERVER_JOBS_STATES_H_
