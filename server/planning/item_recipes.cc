#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "base/afford.h"
#include "server/planning/recipe.h"

namespace lode {
namespace {

constexpr double kModuleOverlap = 0.2;
constexpr uint32_t kPageShuffles = 99;

// By item, in falling order.
std::vector<uint32_t> HolderCounts(const Graph& graph) {
  Afford(sizeof(uint32_t) * graph.item_count());
  std::vector<uint32_t> counts(graph.item_count());
  for (const ItemId item : graph.arrays().items.values) ++counts[item];
  std::ranges::sort(counts, std::greater());
  return counts;
}

size_t MostItems(const Graph& graph) {
  size_t most = 0;
  for (VertexId v = 0; v < graph.vertex_count(); ++v)
    most = std::max(most, graph.items(v).size());
  return most;
}

// Whether a few items are on over that percentage of the vertices, and many are
// not. Such items make most of the itemsets, and few of the surprises.
bool HasFewCommonItems(const Graph& graph, uint32_t percent) {
  const size_t common =
      std::ranges::count_if(HolderCounts(graph), [&](uint64_t holders) {
        return 100 * holders > uint64_t{percent} * graph.vertex_count();
      });
  return common > 0 && common < graph.item_count() / 10;
}

// Its only rung ranks by surprise, with shuffles if they can fit `seconds`.
Recipe SurprisingGroups(const Graph& graph, size_t items, double seconds) {
  // Edges and items that a shuffle gets through in a second, at best.
  constexpr double kShufflePace = 5e7;
  const auto size = static_cast<double>(graph.edge_count() + items);
  v1::JobSpec spec = PageSpec(kModuleOverlap);
  v1::IssParameters& iss = *spec.mutable_iss();
  iss.set_min_edges(graph.edge_count() < 10 ? 1 : 2);
  if (kPageShuffles * size / kShufflePace > seconds) {
    iss.set_rank(v1::SHARING_RANK_SURPRISE);
    return {.method =
                ", ranked by surprise. There is no time for the shuffles that "
                "give p-values.",
            .ladder = {{spec}}};
  }
  iss.set_alpha(kPageAlpha);
  iss.set_shuffles(kPageShuffles);
  return {.method = ", ranked by surprise.", .ladder = {{spec}}};
}

// Rungs that ask for ever more shared items, up to `most`.
void AddItemLimits(size_t most, Recipe& recipe) {
  auto [spec, omission] = recipe.ladder.back();
  if (!omission.empty()) omission += ", and ";
  for (uint32_t items = 2; items <= most; items += std::max(1U, items / 3)) {
    spec.mutable_iss()->set_min_items(items);
    recipe.ladder.push_back(
        {spec, fmt::format("{}groups that share fewer than {} items", omission,
                           items)});
  }
}

// Lifts of rare items are noise, and each pair of items costs every shuffle.
template <typename Parameters>
void AskForPairs(const Graph& graph, Parameters& pairs) {
  constexpr size_t kMostItems = 300;
  const std::vector<uint32_t> counts = HolderCounts(graph);
  const uint32_t least =
      std::max({counts[std::min(kMostItems, counts.size()) - 1],
                std::clamp(graph.vertex_count() / 30, 1U, 10U)});
  pairs.set_min_frequency(std::to_string(least));
  pairs.set_max_size(2);
  pairs.set_rank(v1::COHESION_RANK_LIFT);
}

}  // namespace

Recipe ModulesRecipe(const Graph& graph, double seconds) {
  const size_t items = graph.arrays().items.values.size();
  Recipe recipe = SurprisingGroups(graph, items, seconds);
  recipe.question = "Which connected vertices share items?";
  recipe.method.insert(0,
                       "The vertices hold items, so these are the connected "
                       "groups that share some");
  // Where each vertex has many, as with ontologies, the broadest say nothing.
  if (items >= 5 * size_t{graph.vertex_count()} && HasFewCommonItems(graph, 25))
    recipe.ladder[0].spec.mutable_iss()->set_max_frequency("25%");
  if (HasFewCommonItems(graph, 10)) {
    recipe.ladder.push_back(
        {recipe.ladder[0].spec, "items on over a tenth of the vertices"});
    recipe.ladder[1].spec.mutable_iss()->set_max_frequency("10%");
  }
  AddItemLimits(MostItems(graph), recipe);
  return recipe;
}

Recipe BandsRecipe(const Graph& graph, double seconds) {
  constexpr uint32_t kPageBands = 5;
  Recipe recipe =
      SurprisingGroups(graph, graph.arrays().attributes.size(), seconds);
  recipe.question = "Which connected vertices have like values?";
  recipe.method.insert(0,
                       "The vertices have numbers, so these are the connected "
                       "groups whose values lie in the same ranges");
  recipe.ladder[0].spec.mutable_iss()->set_bands(kPageBands);
  AddItemLimits(graph.attribute_names().size(), recipe);
  return recipe;
}

Recipe ModuleSetsRecipe(const Graph& graph) {
  v1::JobSpec spec = PageSpec(kModuleOverlap);
  spec.mutable_iss_sets()->set_min_edges(2);
  spec.mutable_iss_sets()->set_rank(v1::SHARING_RANK_BALANCE);
  if (HasFewCommonItems(graph, 10))
    spec.mutable_iss_sets()->set_max_frequency("10%");
  return {.question = "Which separate groups share the same items?",
          .ladder = {{spec}}};
}

Recipe ItemsetsRecipe(const Graph& graph) {
  v1::JobSpec spec = PageSpec(0);
  AskForPairs(graph, *spec.mutable_itemsets());
  return {.question = "Which items lie nearer each other than by chance?",
          .ladder = {{spec}}};
}

Recipe RulesRecipe(const Graph& graph) {
  v1::JobSpec spec = PageSpec(0);
  AskForPairs(graph, *spec.mutable_rules());
  return {.question = "Where one item is, which other is near?",
          .ladder = {{spec}}};
}

}  // namespace lode
