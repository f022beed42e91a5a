// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_CHANCE_H_
#define LODE_CORE_FINDINGS_CHANCE_H_

#include <cstdint>
#include <span>
#include <vector>

#include <absl/status/status.h>

namespace lode {

// Whether `alpha` is a level that so many shuffles can reach.
absl::Status CheckAlpha(double alpha, uint32_t shuffles);

// What chance achieves: the best score of a whole job in each shuffle. To set a
// result against those corrects for all the results that the job looked at
// (Westfall and Young).
class Chance {
 public:
  // No score is negative. A shuffle with no result has minus infinity.
  explicit Chance(std::span<const double> bests);

  double AdjustedPValue(double score) const;

  // Exactly the scores above this have a p-value of at most `alpha`.
  double Bar(double alpha) const;

 private:
  // Falling, and a little raised, so that rounding cannot break a tie.
  std::vector<double> bests_;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_CHANCE_H_
