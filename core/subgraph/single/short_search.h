// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_SHORT_SEARCH_H_
#define LODE_CORE_SUBGRAPH_SINGLE_SHORT_SEARCH_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/matcher.h"
#include "core/search/arena.h"
#include "core/subgraph/single/search_plan.h"

namespace lode::subgraph {

// Backtracks for one occurrence, at little cost for each step. For one thread.
//
// The core's vertices are placed in no set order. Each has a list of the places
// beside all its placed neighbours, and the shortest list goes next, so that a
// cycle is closed from the side that has no hub. The trees follow in the plan's
// order: within consistent domains, nearly every first try succeeds there. A
// dead end names the steps to blame, and the search jumps back to them.
class ShortSearch {
 public:
  // `images` has a place for each step, of which the first is given.
  Matcher::Outcome Find(const SearchPlan& plan, uint64_t steps,
                        uint32_t* images);

 private:
  using Steps = SearchPlan::Steps;
  using Step = SearchPlan::Step;

  // These return the steps to blame for a dead end; on success, none.
  Steps PlaceCore(Steps placed, Steps frontier, Windows* choices);
  Steps Spread(const Step& step, uint32_t place, Steps placed, Steps frontier,
               Windows* choices);
  Steps PlaceTrees(const Step* step);

  template <typename Try>
  Steps TryEach(const Step& step, Windows choices, Steps placed, Try go_on);
  Windows Common(Windows a, Windows b, const uint64_t* domain);

  const SearchPlan* plan_ = nullptr;
  uint32_t* images_ = nullptr;
  uint64_t steps_left_ = 0;
  std::vector<Windows> choices_;  // By depth, and then by step.
  Arena arena_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_SHORT_SEARCH_H_
