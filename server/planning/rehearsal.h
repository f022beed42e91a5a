#ifndef LODE_SERVER_PLANNING_REHEARSAL_H_
#define LODE_SERVER_PLANNING_REHEARSAL_H_

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/search/parallel.h"
#include "core/search/sampler.h"
#include "server/kinds/miner.h"

namespace lode {

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
};

// Runs a job's search for a short while, outside the queue, and only counts.
// Its memory is that of the calling thread's task.
struct Rehearsal {
  struct Take {
    bool has_ended = false;  // Within its time.
    uint64_t results = 0;
    double seconds = 0;
    Sampler::Totals sampled;
  };

  // The whole search, on all of `threads`.
  absl::StatusOr<Take> Count(double most_seconds) const;
  // One sample with each, side by side.
  absl::StatusOr<std::vector<Take>> Sample(std::span<Sampler> samplers,
                                           double most_seconds) const;

  const Miner& miner;
  const Graph& graph;
  DerivedStore derived;
  SearchOptions options;
  const ThreadPool& pool;
  int threads;
  absl::FunctionRef<bool()> abandoned;  // If so, both fail as CANCELLED.
};

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_REHEARSAL_H_
