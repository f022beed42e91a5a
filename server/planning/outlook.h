#ifndef LODE_SERVER_PLANNING_OUTLOOK_H_
#define LODE_SERVER_PLANNING_OUTLOOK_H_

#include <optional>
#include <stop_token>

#include "base/memory_pool.h"
#include "base/mutex.h"
#include "lode/v1/planning.pb.h"
#include "server/planning/rehearsal.h"

namespace lode {

// How far a running job has come, by samples that are taken beside it.
// Thread-safe.
class Outlook {
 public:
  // Samples now and then, for a tenth of the time so far, until `stop`. The
  // rehearsal has one thread, and the job `threads`.
  void Watch(const Rehearsal& rehearsal, int threads, MemoryPool& memory,
             const std::stop_token& stop);

  // None while the end is unknown.
  std::optional<double> ShareDone(const v1::Job& job) const;

 private:
  mutable Mutex mutex_;
  v1::Estimate estimate_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_OUTLOOK_H_
