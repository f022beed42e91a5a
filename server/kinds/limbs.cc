#include "server/kinds/limbs.h"

#include <algorithm>
#include <cmath>

#include "base/status.h"
#include "server/kinds/spec.h"

namespace lode {

Portion PortionOf(const Limbs& limbs) {
  Portion portion;
  portion.reserve(limbs.size());
  for (const v1::Limb& limb : limbs) {
    portion.push_back({{limb.path().begin(), limb.path().end()},
                       limb.first(),
                       limb.count(),
                       std::max(limb.step(), 1U)});
  }
  return portion;
}

void EncodeLimbs(const Portion& portion, Limbs& limbs) {
  limbs.Clear();
  for (const Limb& limb : portion) {
    v1::Limb& out = *limbs.Add();
    out.mutable_path()->Assign(limb.path.begin(), limb.path.end());
    out.set_first(limb.first);
    out.set_count(limb.count);
    out.set_step(limb.step);
  }
}

bool IsPiece(const v1::JobSpec& spec) {
  return !spec.shard().limbs().empty() ||
         spec.shard().hand_back_after_seconds() != 0;
}

absl::Status CheckPiece(const v1::JobSpec& spec) {
  const v1::Shard& shard = spec.shard();
  if (shard.has_floor() &&
      (std::isnan(shard.floor()) || spec.top() == 0 || !IsPiece(spec))) {
    return InvalidArgument(
        "`floor` must be a number, for a shard with `top` and `limbs`");
  }
  if (!IsPiece(spec)) return absl::OkStatus();
  if (!std::isfinite(shard.hand_back_after_seconds()) ||
      shard.hand_back_after_seconds() < 0) {
    return InvalidArgument(
        "`hand_back_after_seconds` must be a number of 0 or more");
  }
  if (std::ranges::any_of(shard.limbs(), [](const v1::Limb& limb) {
        return limb.count() == 0 || limb.step() == 0;
      })) {
    return InvalidArgument("a limb's `count` and `step` must be at least 1");
  }
  // Limbs belong to one tree, and these jobs search several.
  if (spec.top() > 0 && !shard.round().measures() &&
      (spec.has_subgraphs() || spec.has_quantitative())) {
    return InvalidArgument(
        "a search of patterns with `top` cannot hand back or take `limbs`");
  }
  if (!shard.has_round() &&
      (spec.has_max_overlap() || HasParameter(spec, "alpha") ||
       HasParameter(spec, "shuffles"))) {
    return InvalidArgument(
        "to hand back or take `limbs`, a job with `alpha`, `shuffles` or "
        "`max_overlap` needs a `round`");
  }
  return absl::OkStatus();
}

}  // namespace lode
