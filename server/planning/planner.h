#ifndef LODE_SERVER_PLANNING_PLANNER_H_
#define LODE_SERVER_PLANNING_PLANNER_H_

#include <semaphore>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "base/memory_pool.h"
#include "lode/v1/planning.pb.h"
#include "server/datasets/catalog.h"
#include "server/planning/rehearsal.h"

namespace lode {

// Answers the calls that try jobs out. Thread-safe.
class Planner {
 public:
  // Asked now and then whether the caller has gone.
  using Abandoned = absl::FunctionRef<bool()>;

  // The arguments must outlive the planner.
  Planner(Catalog& catalog, const ThreadPool& pool, MemoryPool& memory)
      : catalog_(catalog), pool_(pool), memory_(memory) {}

  absl::StatusOr<v1::Estimate> Estimate(const v1::JobSpec& spec,
                                        Abandoned abandoned);

  absl::StatusOr<v1::Exploration> Explore(
      const v1::ExploreDatasetRequest& request, Abandoned abandoned);

 private:
  // Each takes all threads, so a crowd of them must not starve the jobs.
  static constexpr int kMostAtOnce = 2;

  // What `work()` returns, once it is this call's turn.
  template <typename Work>
  auto InTurn(Abandoned abandoned, Work work) -> decltype(work());
  // What `work(rehearsal)` returns. Fills in the spec's defaults.
  template <typename Work>
  auto Rehearsing(v1::JobSpec& spec, Abandoned abandoned, Work work)
      -> std::invoke_result_t<Work, const Rehearsal&>;

  Catalog& catalog_;
  const ThreadPool& pool_;
  MemoryPool& memory_;
  std::counting_semaphore<kMostAtOnce> turns_{kMostAtOnce};
};

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_PLANNER_H_
