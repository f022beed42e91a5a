#ifndef LODE_SERVER_PLANNING_QUESTIONS_H_
#define LODE_SERVER_PLANNING_QUESTIONS_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "lode/v1/dataset.pb.h"
#include "server/planning/recipe.h"

namespace lode {

// What the graph can answer, the most telling first. `rule` is the user's
// class, or empty; `seconds` is the time that a job may take.
absl::StatusOr<std::vector<Recipe>> RecipesFor(const Graph& graph,
                                               const std::string& rule,
                                               double seconds);

// What the files could answer if they were imported in another way.
std::vector<std::string> ImportHints(const v1::Dataset& dataset);

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_QUESTIONS_H_
