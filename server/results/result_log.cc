#include "server/results/result_log.h"

#include <algorithm>

#include "base/afford.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

// Protocol Buffers stop at 2 GiB.
constexpr size_t kMaxResultBytes = size_t{2000} << 20;

}  // namespace

ResultLog::ResultLog(JobStore& store, Metrics& metrics, size_t workers,
                     JobNumber job, Limits limits, Extent stored,
                     const EarlierWork& earlier, SearchContext& search)
    : store_(store),
      metrics_(metrics),
      job_(job),
      top_(limits.top),
      // A server may have restarted with lower defaults.
      most_{std::max(stored.count, limits.most.count),
            std::max(stored.bytes, limits.most.bytes)},
      search_(search),
      earlier_(earlier),
      buffers_(workers),
      written_(stored),
      published_(stored) {}

void ResultLog::Add(absl::FunctionRef<void(v1::Result&)> fill) {
  Buffer& buffer = buffers_[WorkerIndex()];
  fill(buffer.scratch);
  const size_t size = buffer.scratch.ByteSizeLong();
  if (size > kMaxResultBytes) {
    return Fail(absl::ResourceExhaustedError(
        "one result passes the 2 GB that a message can hold"));
  }
  Afford(size);
  if (earlier_.has_results()) {
    const absl::StatusOr<bool> is_old = earlier_.Stored(buffer.scratch);
    if (!is_old.ok()) return Fail(is_old.status());
    if (*is_old) return;
  }
  const MutexLock lock(buffer.mutex);
  if (size > kRunBytes) Write(buffer.run);
  buffer.run.AppendSized(buffer.scratch);
  if (buffer.run.bytes().size() >= kRunBytes) Write(buffer.run);
}

void ResultLog::Publish() {
  for (Buffer& buffer : buffers_) {
    const MutexLock lock(buffer.mutex);
    Write(buffer.run);
  }
  Extent written;
  {
    const MutexLock writing(writing_);
    written = written_;
  }
  const uint64_t fresh = written.count - published().count;
  if (fresh == 0) return;
  if (const absl::Status synced = store_.SyncResults(); !synced.ok())
    return Fail(synced);
  metrics_.AddResults(fresh);
  const MutexLock lock(mutex_);
  published_ = written;
}

Extent ResultLog::published() const {
  const MutexLock lock(mutex_);
  return published_;
}

v1::Limit ResultLog::limit() const {
  const MutexLock lock(mutex_);
  return limit_;
}

absl::Status ResultLog::status() const {
  const MutexLock lock(mutex_);
  return status_;
}

void ResultLog::Write(ResultRun& run) {
  if (run.count() == 0) return;
  const MutexLock writing(writing_);
  if (status().ok() && limit() == v1::LIMIT_UNSPECIFIED) {
    if (const v1::Limit limit = TrimToLimits(run);
        limit != v1::LIMIT_UNSPECIFIED) {
      search_.Stop(StopReason::kMaxResults);
      const MutexLock lock(mutex_);
      limit_ = limit;
    }
    const absl::Status written = store_.AppendResults(job_, run, written_);
    if (!written.ok()) Fail(written);
  }
  run.Clear();
}

v1::Limit ResultLog::TrimToLimits(ResultRun& run) const {
  // An earlier run may have stored other results of those that tie for last.
  if (run.count() > top_ - written_.count) run.Trim(0, top_ - written_.count);
  v1::Limit limit = v1::LIMIT_UNSPECIFIED;
  if (run.count() > most_.count - written_.count) {
    run.Trim(0, most_.count - written_.count);
    limit = v1::LIMIT_MAX_RESULTS;
  }
  if (run.bytes().size() > most_.bytes - written_.bytes) {
    run.TrimToBytes(most_.bytes - written_.bytes);
    limit = v1::LIMIT_MAX_RESULT_BYTES;
  }
  return limit;
}

void ResultLog::Fail(const absl::Status& status) {
  search_.Stop(StopReason::kFailed);
  const MutexLock lock(mutex_);
  status_.Update(status);
}

}  // namespace lode
