#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "base/words.h"
#include "server/planning/recipe.h"

namespace lode {
namespace {

constexpr double kFragmentOverlap = 0.3;

// Files such as gSpan's do not say that they hold molecules.
bool LooksLikeMolecules(const Graph& graph) {
  if (graph.is_directed()) return false;
  if (graph.is_molecular()) return true;
  constexpr size_t kMostBonds = 4;
  uint64_t hubs = 0;
  for (VertexId v = 0; v < graph.vertex_count(); ++v)
    hubs += graph.neighbors(v).size() > kMostBonds ? 1 : 0;
  return graph.vertex_label_names().size() > 2 &&
         100 * hubs <= graph.vertex_count() &&
         4 * graph.edge_count() <= 5 * uint64_t{graph.vertex_count()};
}

v1::JobSpec ClosedPatterns(bool whole_rings) {
  v1::JobSpec spec = PageSpec(kFragmentOverlap);
  spec.mutable_subgraphs()->set_closed(true);
  spec.mutable_subgraphs()->set_whole_rings(whole_rings);
  return spec;
}

std::string_view PatternsOf(const v1::JobSpec& spec) {
  return spec.subgraphs().whole_rings() ? "fragments, with whole rings,"
                                        : "patterns";
}

// A rung for each of these limits that admits a pattern.
void AddEdgeLimits(v1::JobSpec spec, std::initializer_list<uint32_t> limits,
                   Recipe& recipe) {
  for (const uint32_t edges : limits) {
    if (edges < spec.subgraphs().min_edges()) continue;
    spec.mutable_subgraphs()->set_max_edges(edges);
    recipe.ladder.push_back(
        {spec, "patterns of over " + Counted(edges, "edge")});
  }
}

}  // namespace

Recipe ClassRecipe(const Graph& graph, const std::string& rule,
                   double class_share) {
  const bool is_molecules = LooksLikeMolecules(graph);
  v1::JobSpec spec = ClosedPatterns(is_molecules);
  v1::SubgraphsParameters& subgraphs = *spec.mutable_subgraphs();
  subgraphs.set_class_(rule);
  subgraphs.set_alpha(kPageAlpha);
  // What sets a large class apart is mostly what it lacks.
  const bool is_large = class_share > 0.7;
  if (!is_large) subgraphs.set_alternative(v1::ALTERNATIVE_ENRICHED);
  Recipe recipe = {
      .question = fmt::format("Which patterns go with {}?", Quoted(rule)),
      .method = fmt::format(
          "{:.0f}% of the {} have {}, so these are the {} that are {} among "
          "those, ranked by p-value.",
          100 * class_share, graph.is_molecular() ? "molecules" : "graphs",
          Quoted(rule), PatternsOf(spec),
          is_large ? "commoner or rarer" : "commoner"),
      .ladder = {{spec}}};
  AddEdgeLimits(spec, {16, 12, 9, 7, 6, 4, 3}, recipe);
  constexpr uint64_t kManyEdges = 500'000;
  if (!is_molecules || graph.edge_count() > kManyEdges)
    recipe.start = recipe.ladder.size() - 1;
  return recipe;
}

Recipe FragmentsRecipe(const Graph& graph) {
  const bool is_molecules = LooksLikeMolecules(graph);
  v1::JobSpec spec = ClosedPatterns(is_molecules);
  // Smaller patterns are in nearly every graph, and tell nothing.
  const auto least = static_cast<uint32_t>(std::clamp<uint64_t>(
      graph.edge_count() / graph.graph_count() / 2, 1, is_molecules ? 6 : 2));
  spec.mutable_subgraphs()->set_min_edges(least);
  spec.mutable_subgraphs()->set_min_support("2");
  Recipe recipe = {
      .question = "Which patterns do the graphs share?",
      .method = fmt::format(
          "This is a collection with no clear outcome, so these are the "
          "commonest {} of {} or more.",
          PatternsOf(spec), Counted(least, "edge")),
      .ladder = {{spec}}};
  if (!is_molecules) {
    AddEdgeLimits(spec, {8, 6, 5, 4, 3, 2}, recipe);
    recipe.start = recipe.ladder.size() - 3;
    return recipe;
  }
  for (const uint32_t percent : {1, 2, 3, 5, 10, 20, 40}) {
    if (uint64_t{graph.graph_count()} * percent <= 200) continue;
    spec.mutable_subgraphs()->set_min_support(fmt::format("{}%", percent));
    recipe.ladder.push_back(
        {spec, fmt::format("fragments in under {}% of the graphs", percent)});
  }
  return recipe;
}

Recipe LabelsRecipe() {
  v1::JobSpec spec = PageSpec(0.5);
  spec.mutable_subgraphs()->set_min_edges(2);
  spec.mutable_subgraphs()->set_min_support("2");
  Recipe recipe = {
      .question = "Which small patterns of labels recur?",
      .method =
          "This is one graph with labels, so these are its commonest small "
          "patterns. They are counted, and not tested against chance.",
      .start = 1};
  AddEdgeLimits(spec, {4, 3, 2}, recipe);
  recipe.ladder.front().omission.clear();
  return recipe;
}

Recipe ShapesRecipe(const Graph& graph) {
  // Shapes lie on the same vertices, and a short list would keep only one.
  v1::JobSpec spec;
  spec.set_top(kPageLength);
  v1::SubgraphsParameters& shapes = *spec.mutable_subgraphs();
  shapes.set_ignore_labels(graph.vertex_label_names().size() > 2 ||
                           graph.edge_label_names().size() > 2);
  shapes.set_min_support("1");
  Recipe recipe = {
      .question = "Which small shapes does the graph have?",
      .method =
          "This is one graph whose vertices carry nothing, so these are its "
          "smallest shapes, with how many vertices take part in each. They are "
          "counted, and not tested against chance."};
  // With directions, those of 3 vertices already fill a page.
  if (!graph.is_directed()) {
    shapes.set_max_vertices(4);
    recipe.ladder.push_back({spec});
  }
  shapes.set_max_vertices(3);
  recipe.ladder.push_back(
      {spec, graph.is_directed() ? "" : "shapes of 4 vertices"});
  return recipe;
}

}  // namespace lode
