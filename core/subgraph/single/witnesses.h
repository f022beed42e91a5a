// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_WITNESSES_H_
#define LODE_CORE_SUBGRAPH_SINGLE_WITNESSES_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/pattern/matcher.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"
#include "core/subgraph/single/working_domains.h"

namespace lode::subgraph {

// Seeks an occurrence that shows a vertex to be an image. Within consistent
// domains nearly every first try succeeds, so a short search is bare
// backtracking. A longer one is the matcher's, which hubs cannot make thrash.
// For one thread.
class WitnessFinder {
 public:
  static constexpr uint64_t kShortSearch = 1024;  // In steps.

  WitnessFinder(const RankedGraph& graph, const SearchContext& context,
                const WorkingDomains& domains)
      : graph_(graph), context_(context), domains_(domains) {}

  // The pattern vertex whose images are sought from now on.
  void SetRoot(uint32_t root);

  Matcher::Outcome Find(uint32_t place, uint64_t steps);

  // These two are of the witness that was found last.

  // It vouches for all its vertices, and for wherever else a leaf could be, if
  // that has under `enough` images so far.
  void Vouch(Confirmed& confirmed, uint32_t enough) const;
  void AppendTo(std::vector<uint32_t>& located) const;

  // Set to the pattern at hand, and to no domains in particular.
  Matcher& matcher();

 private:
  // A bit for each step of a plan.
  using Steps = uint64_t;

  // An edge from a vertex that is placed earlier.
  struct Anchor {
    TypeArcs arcs;
    uint32_t step;
  };

  struct Step {
    Anchor anchor;
    const uint64_t* domain;
    size_t start;  // Of its domain's words.
    Steps bit;
    Steps anchors;
    Steps rivals;  // The earlier ones of the same label.
    uint32_t vertex;
    uint32_t owner;
    uint32_t first_closing;  // Its other anchors.
    uint32_t end_closing;
  };

  struct Plan {
    uint64_t version = 0;
    std::vector<Step> steps;
    std::vector<Anchor> closings;
    size_t first_leaf = 0;
  };

  void MakePlan(uint32_t root, Plan& plan);
  void AddStep(uint32_t u, Plan& plan);
  Steps PlaceFrom(const Step* step, uint32_t* image);
  bool Closes(const Step& step, uint32_t place) const;

  const RankedGraph& graph_;
  const SearchContext& context_;
  const WorkingDomains& domains_;
  std::optional<Matcher> matcher_;
  uint64_t matcher_version_ = 0;

  std::vector<Plan> plans_;  // By root.
  const Plan* plan_ = nullptr;
  const Step* end_ = nullptr;
  uint64_t steps_left_ = 0;
  std::vector<uint32_t> images_;  // By step: a place.

  // By vertex, while a plan is made.
  std::vector<uint32_t> step_of_;
  std::vector<uint32_t> links_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_WITNESSES_H_
