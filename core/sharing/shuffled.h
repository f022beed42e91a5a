// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_SHUFFLED_H_
#define LODE_CORE_SHARING_SHUFFLED_H_

#include <optional>

#include "core/findings/chance.h"
#include "core/findings/holder_index.h"
#include "core/search/context.h"
#include "core/sharing/plan.h"

namespace lode::sharing {

// Of all the job's results, if the items lay as `dealing` says. Minus infinity
// if it would have none.
double HighestSurprise(const Plan& plan, const HolderIndex& index,
                       Dealing dealing, SearchContext& context);

// Runs the job's shuffles, and notes what they show. None if the job stops, or
// is a shard that only measures its share of them.
std::optional<Chance> MeasureChance(const Plan& plan, const HolderIndex& index,
                                    SearchContext& context);

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_SHUFFLED_H_
