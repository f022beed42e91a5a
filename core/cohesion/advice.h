// What a job refuses, and what it tells its user.

#ifndef LODE_CORE_COHESION_ADVICE_H_
#define LODE_CORE_COHESION_ADVICE_H_

#include <string>

#include <absl/status/status.h>

#include "core/cohesion/census.h"
#include "core/cohesion/cohesion.h"
#include "core/cohesion/search.h"
#include "core/search/context.h"

namespace lode::cohesion {

absl::Status CheckOptions(const Graph& graph, const RuleOptions& options,
                          bool bounded_by_top);
// The options on shuffles, lift, focus and overlap.
absl::Status CheckFindings(const ItemsetOptions& options,
                           const SearchOptions& search);
absl::Status CheckMemory(const Census& census, const SearchOptions& search);

// How the graph is read, what is left out, and what cannot be reached.
void TellScope(const Graph& graph, const Census& census,
               const RuleOptions& options, SearchContext& context);

// What a lift and its p-value mean.
void TellLift(const Shuffles& shuffles, SearchContext& context);

std::string WhyLacking(const Graph& graph, const Census& census, ItemId item);
std::string WhyTooFewItems(const Census& census, const ItemsetOptions& options);
std::string WhyNoItemsets(const Problem& problem,
                          const ItemsetOptions& options);

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_ADVICE_H_
