#include "core/findings/chance.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/findings/shuffles.h"
#include "core/search/threshold.h"

namespace lode {
namespace {

// How many of the p-values that the shuffles can give are at most `alpha`.
size_t LevelsWithin(double alpha, size_t shuffles) {
  return static_cast<size_t>(alpha * (1 + kTolerance) *
                             static_cast<double>(shuffles + 1));
}

}  // namespace

absl::Status CheckAlpha(double alpha, uint32_t shuffles) {
  const bool is_level = alpha > 0 && alpha <= 1;
  if (!is_level) {
    return InvalidArgument(
        "`alpha` must be above 0 and at most 1, such as 0.05");
  }
  if (shuffles > 0 && LevelsWithin(alpha, shuffles) > 0) {
    return absl::OkStatus();
  }
  return InvalidArgument(
      "`alpha` {} needs `shuffles` {:.0f} or more: with {}, no p-value can be "
      "that low",
      alpha, std::max(1.0, std::ceil(Lenient(1 / alpha)) - 1),
      Grouped(shuffles));
}

Chance::Chance(std::span<const double> bests) {
  MakeRoom(bests_, bests.size());
  for (const double best : bests) bests_.push_back(best * (1 + kTolerance));
  std::ranges::sort(bests_, std::greater());
}

double Chance::AdjustedPValue(double score) const {
  const auto as_good =
      std::ranges::upper_bound(bests_, score, std::greater()) - bests_.begin();
  return PValue(static_cast<double>(as_good), bests_.size());
}

double Chance::Bar(double alpha) const {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const size_t levels = LevelsWithin(alpha, bests_.size());
  if (levels == 0) return kInfinity;
  return levels > bests_.size() ? -kInfinity : bests_[levels - 1];
}

}  // namespace lode
