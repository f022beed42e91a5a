// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_EXCUSES_H_
#define LODE_CORE_SHARING_EXCUSES_H_

#include <string>

#include "core/search/context.h"
#include "core/sharing/plan.h"

namespace lode::sharing {

// For a job that has ended with no results: what removed the last candidates.
std::string WhyNothing(const Plan& plan, const SearchContext& context);

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_EXCUSES_H_
