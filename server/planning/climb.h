#ifndef LODE_SERVER_PLANNING_CLIMB_H_
#define LODE_SERVER_PLANNING_CLIMB_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "lode/v1/planning.pb.h"
#include "server/planning/recipe.h"
#include "server/planning/rehearsal.h"

namespace lode {

// Runs a job for `seconds` at most, and counts its results.
using TryJob = absl::FunctionRef<absl::StatusOr<Rehearsal::Take>(
    const v1::JobSpec& spec, double seconds)>;

// The time for trying jobs and then running one, from its making.
class Trials {
 public:
  Trials(double seconds, TryJob try_job)
      : seconds_(seconds), try_job_(try_job) {}

  double seconds() const { return seconds_; }
  double seconds_left() const { return seconds_ - watch_.seconds(); }
  // A job that ends in a trial must then run again.
  double longest() const { return 0.45 * seconds_left(); }

  // None if it takes too long, or too much memory.
  absl::StatusOr<std::optional<Rehearsal::Take>> Try(const v1::JobSpec& spec,
                                                     double most_seconds) const;

 private:
  const double seconds_;
  const TryJob try_job_;
  const Stopwatch watch_;
};

// The job that a recipe comes to.
struct Climb {
  // The most thorough rung that ends in a trial. With `is_hopeful`, the top one
  // is tried first.
  static absl::StatusOr<Climb> Up(Recipe recipe, const Trials& trials,
                                  bool is_hopeful);

  // Sets the question, the spec and the reason. A page with too few results is
  // filled up with lesser ones.
  absl::Status Describe(const Trials& trials, v1::Exploration& choice) const;

  Recipe recipe;
  std::optional<size_t> rung;  // None if no job ended.
  uint64_t found = 0;          // Its results.
};

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_CLIMB_H_
