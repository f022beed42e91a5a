#ifndef LODE_SERVER_PLANNING_OUTCOMES_H_
#define LODE_SERVER_PLANNING_OUTCOMES_H_

#include <cstdint>
#include <string>
#include <vector>

#include "core/graph/graph.h"

namespace lode {

// A property that splits a collection, as a rule for `class`.
struct ClassChoice {
  std::string rule;
  // Whether it can be taken for what the user came to explain.
  bool is_outcome = false;
};

// The likeliest first: properties of two values, and then those of numbers,
// split at their medians.
std::vector<ClassChoice> ClassChoices(const Graph& graph);

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_OUTCOMES_H_
