// What explore can ask of a dataset. A recipe goes by counts alone.

#ifndef LODE_SERVER_PLANNING_RECIPE_H_
#define LODE_SERVER_PLANNING_RECIPE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "lode/v1/job.pb.h"

namespace lode {

// How many findings a first page has.
inline constexpr uint32_t kPageLength = 20;
inline constexpr double kPageAlpha = 0.05;

// A question, and the jobs that answer it.
struct Recipe {
  struct Rung {
    v1::JobSpec spec;  // With no dataset.
    // What it leaves out to save time, as in "patterns of over 6 edges".
    std::string omission;
  };

  std::string question;
  std::string method;  // How the jobs answer it, as a sentence.
  // The most thorough first, and each quicker than the one before.
  std::vector<Rung> ladder;
  size_t start = 0;  // The rung to offer where there is no time to try them.
};

// A short list, of no kind yet.
inline v1::JobSpec PageSpec(double max_overlap) {
  v1::JobSpec spec;
  spec.set_top(kPageLength);
  spec.set_max_overlap(max_overlap);
  return spec;
}

// For one graph with items. `seconds` is the time that a job may take.
Recipe ModulesRecipe(const Graph& graph, double seconds);
Recipe ModuleSetsRecipe(const Graph& graph);
Recipe ItemsetsRecipe(const Graph& graph);
Recipe RulesRecipe(const Graph& graph);

// For a collection, of which `class_share` meets `rule`.
Recipe ClassRecipe(const Graph& graph, const std::string& rule,
                   double class_share);
Recipe FragmentsRecipe(const Graph& graph);

// For one graph: with attributes, with labels, and with anything.
Recipe BandsRecipe(const Graph& graph, double seconds);
Recipe IntervalsRecipe(const Graph& graph);
Recipe LabelsRecipe();
Recipe ShapesRecipe(const Graph& graph);

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_RECIPE_H_
