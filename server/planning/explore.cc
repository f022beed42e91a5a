#include "server/planning/explore.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/status.h"
#include "server/planning/questions.h"

namespace lode {
namespace {

constexpr double kDefaultSeconds = 10;
constexpr double kMostSeconds = 24 * 60 * 60;
// With more edges for each second, the most thorough job seldom fits.
constexpr double kHopefulPace = 50'000;

// Patterns of intervals have no p-values, so only very common ones are
// findings.
Recipe OfCommonIntervals(Recipe intervals, const Graph& graph) {
  for (Recipe::Rung& rung : intervals.ladder) {
    rung.spec.mutable_quantitative()->set_min_support(
        std::to_string(std::max(2U, graph.vertex_count() / 10)));
  }
  return intervals;
}

// Takes the chosen one out of `recipes`.
absl::StatusOr<Climb> ClimbBest(std::vector<Recipe>& recipes,
                                const Graph& graph, const Trials& trials) {
  const bool is_hopeful =
      static_cast<double>(graph.edge_count()) < kHopefulPace * trials.seconds();
  LODE_ASSIGN_OR_RETURN(Climb first, Climb::Up(recipes[0], trials, is_hopeful));
  recipes.erase(recipes.begin());
  // Neighbours may go together in values that are not alike, as parents and
  // children do in age.
  if (first.rung && first.found == 0 &&
      first.recipe.ladder[0].spec.iss().has_bands()) {
    LODE_ASSIGN_OR_RETURN(
        Climb second,
        Climb::Up(OfCommonIntervals(recipes[0], graph), trials, is_hopeful));
    if (second.found > 0) {
      recipes.erase(recipes.begin());
      return second;
    }
  }
  return first;
}

void AddQuestion(const Recipe& recipe, v1::Exploration& choice) {
  v1::Question& question = *choice.add_other_questions();
  question.set_text(recipe.question);
  v1::JobSpec& spec = *question.mutable_spec() =
      recipe.ladder[recipe.start].spec;
  // Sets take the same search as single groups.
  if (spec.has_iss_sets() && choice.spec().iss().has_min_items())
    spec.mutable_iss_sets()->set_min_items(choice.spec().iss().min_items());
}

}  // namespace

absl::StatusOr<v1::Exploration> Explore(
    const v1::ExploreDatasetRequest& request, const v1::Dataset& dataset,
    const Graph& graph, TryJob try_job) {
  const double given = request.timeout_seconds();
  if (std::isnan(given) || given < 0 || given > kMostSeconds)
    return InvalidArgument("`timeout_seconds` must be from 0 to a day");
  const Trials trials(given > 0 ? given : kDefaultSeconds, try_job);
  LODE_ASSIGN_OR_RETURN(
      std::vector<Recipe> recipes,
      RecipesFor(graph, request.class_(), trials.seconds() / 3));
  for (Recipe& recipe : recipes) {
    for (Recipe::Rung& rung : recipe.ladder)
      rung.spec.set_dataset(dataset.name());
  }
  LODE_ASSIGN_OR_RETURN(const Climb climb, ClimbBest(recipes, graph, trials));
  v1::Exploration choice;
  LODE_RETURN_IF_ERROR(climb.Describe(trials, choice));
  for (const Recipe& recipe : recipes) AddQuestion(recipe, choice);
  for (std::string& hint : ImportHints(dataset))
    choice.add_other_questions()->set_text(std::move(hint));
  return choice;
}

}  // namespace lode
