#include "server/jobs/result_log.h"

#include "core/search/parallel.h"

namespace lode {
namespace {

// Protocol Buffers stop at 2 GiB.
constexpr size_t kMaxResultBytes = size_t{2000} << 20;

}  // namespace

void ResultLog::Add(absl::FunctionRef<void(v1::Result&)> fill) {
  Buffer& buffer = buffers_[WorkerIndex()];
  fill(buffer.scratch);
  const size_t size = buffer.scratch.ByteSizeLong();
  if (size > kMaxResultBytes) {
    const MutexLock lock(mutex_);
    return Fail(absl::ResourceExhaustedError(
        "one result passes the 2 GB that a message can hold"));
  }
  const MutexLock lock(buffer.mutex);
  if (size > kRunBytes) Write(buffer.run);
  buffer.run.AppendSized(buffer.scratch);
  if (buffer.run.bytes().size() >= kRunBytes) Write(buffer.run);
}

void ResultLog::Flush() {
  for (Buffer& buffer : buffers_) {
    const MutexLock lock(buffer.mutex);
    Write(buffer.run);
  }
}

absl::Status ResultLog::status() const {
  const MutexLock lock(mutex_);
  return status_;
}

void ResultLog::Write(ResultRun& run) {
  const MutexLock lock(mutex_);
  if (status_.ok()) {
    const absl::Status written = store_.AppendResults(job_, count_, run);
    if (written.ok()) {
      count_ += run.count();
    } else {
      Fail(written);
    }
  }
  run.Clear();
}

void ResultLog::Fail(const absl::Status& status) {
  status_.Update(status);
  search_.Stop(StopReason::kFailed);
}

}  // namespace lode
