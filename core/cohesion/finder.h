// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_COHESION_FINDER_H_
#define LODE_CORE_COHESION_FINDER_H_

#include "core/cohesion/census.h"
#include "core/cohesion/cohesion.h"
#include "core/cohesion/lift.h"
#include "core/cohesion/search.h"

namespace lode::cohesion {

// Searches the distance sums for results. It can do so more than once.
struct Finder {
  // Each makes the rest of the context's progress.
  void Find(SearchContext& context, const Sink<CohesiveItemset>& sink);
  void Find(SearchContext& context, const Sink<Rule>& sink);

  const Census& census;
  const Matrix& sums;
  Problem problem;
  double min_confidence;         // With the tolerance taken off.
  const ShuffledSums* shuffled;  // For a top by lift.
  bool met_itemsets = false;     // Whether a search for rules has met any.
};

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_FINDER_H_
