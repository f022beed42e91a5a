#include "server/planning/questions.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/status.h"
#include "core/findings/class_rule.h"
#include "core/graph/bands.h"
#include "server/planning/outcomes.h"

namespace lode {
namespace {

absl::StatusOr<Recipe> RecipeOfRule(const Graph& graph,
                                    const std::string& rule) {
  LODE_ASSIGN_OR_RETURN(const ClassSplit split, ClassSplit::Of(graph, rule));
  return ClassRecipe(
      graph, rule, split.class_size / static_cast<double>(split.graphs.size()));
}

bool HasMeasures(const Graph& graph) {
  for (AttributeId a = 0; a < graph.attribute_names().size(); ++a) {
    const auto is_given = [](double value) { return !std::isnan(value); };
    if (!IsIdentifier(graph.attribute_names()[a]) &&
        std::ranges::any_of(graph.attribute(a), is_given))
      return true;
  }
  return false;
}

Recipe Opposite(Recipe recipe) {
  recipe.question = "Which patterns are rarer in that class?";
  for (Recipe::Rung& rung : recipe.ladder)
    rung.spec.mutable_subgraphs()->set_alternative(v1::ALTERNATIVE_DEPLETED);
  return recipe;
}

absl::StatusOr<std::vector<Recipe>> RecipesForCollection(const Graph& graph,
                                                         std::string rule) {
  constexpr size_t kMostOtherClasses = 3;
  const std::vector<ClassChoice> choices = ClassChoices(graph);
  const bool guesses =
      rule.empty() && !choices.empty() && choices[0].is_outcome;
  if (guesses) rule = choices[0].rule;
  std::vector<Recipe> recipes;
  if (!rule.empty()) {
    absl::StatusOr<Recipe> recipe = RecipeOfRule(graph, rule);
    if (!guesses) LODE_RETURN_IF_ERROR(recipe.status());
    if (recipe.ok()) {
      if (guesses)
        recipe->method += " That outcome is a guess, which `class` overrules.";
      recipes.push_back(*recipe);
      if (recipe->ladder[0].spec.subgraphs().alternative() ==
          v1::ALTERNATIVE_ENRICHED)
        recipes.push_back(Opposite(*std::move(recipe)));
    }
  }
  recipes.push_back(FragmentsRecipe(graph));
  const size_t most = recipes.size() + kMostOtherClasses;
  const bool has_outcome = !choices.empty() && choices[0].is_outcome;
  for (const ClassChoice& choice : choices) {
    if (recipes.size() == most || choice.is_outcome != has_outcome) break;
    if (choice.rule == rule) continue;
    absl::StatusOr<Recipe> recipe = RecipeOfRule(graph, choice.rule);
    if (recipe.ok()) recipes.push_back(*std::move(recipe));
  }
  return recipes;
}

}  // namespace

absl::StatusOr<std::vector<Recipe>> RecipesFor(const Graph& graph,
                                               const std::string& rule,
                                               double seconds) {
  if (graph.edge_count() == 0)
    return FailedPrecondition("the dataset has no edges, and so no patterns");
  if (graph.is_collection() || !rule.empty())
    return RecipesForCollection(graph, rule);
  std::vector<Recipe> recipes;
  if (graph.item_count() > 0) recipes.push_back(ModulesRecipe(graph, seconds));
  if (graph.item_count() > 1) {
    recipes.push_back(ModuleSetsRecipe(graph));
    recipes.push_back(ItemsetsRecipe(graph));
    recipes.push_back(RulesRecipe(graph));
  }
  if (HasMeasures(graph)) {
    recipes.push_back(BandsRecipe(graph, seconds));
    recipes.push_back(IntervalsRecipe(graph));
  }
  // Each table has the empty label.
  if (graph.vertex_label_names().size() > 2 ||
      graph.edge_label_names().size() > 2)
    recipes.push_back(LabelsRecipe());
  if (recipes.size() < 2) recipes.push_back(ShapesRecipe(graph));
  return recipes;
}

std::vector<std::string> ImportHints(const v1::Dataset& dataset) {
  std::vector<std::string> hints;
  if (dataset.graph_count() > 1) {
    if (dataset.property_count() == 0) {
      hints.emplace_back(
          "Which patterns go with an outcome? Import it with `properties`, a "
          "table of each graph's name and outcome.");
    }
    return hints;
  }
  if (dataset.item_count() > 0) return hints;
  constexpr std::string_view kUnused = "unused keys ";
  for (const v1::FileReport& file : dataset.files()) {
    for (const std::string& detail : file.details()) {
      if (!detail.starts_with(kUnused)) continue;
      hints.push_back(fmt::format(
          "Which connected vertices are alike in {}? Import it with one of "
          "the file's keys as `items_attribute`.",
          detail.substr(kUnused.size())));
    }
  }
  if (hints.empty() && dataset.attribute_count() == 0) {
    hints.emplace_back(
        "Which connected vertices have something in common? Import it with "
        "`items`, a table of what each vertex has, for groups with p-values.");
  }
  return hints;
}

}  // namespace lode
