#ifndef LODE_CORE_PATTERN_MATCHER_H_
#define LODE_CORE_PATTERN_MATCHER_H_

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "base/afford.h"
#include "core/graph/rows.h"
#include "core/pattern/domains.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::subgraph {

// Searches for occurrences of one pattern. For one thread.
//
// Three things keep hubs from making it thrash. A pattern's leaves are never
// branched on: they hold a bipartite matching, which is repaired as the other
// vertices are placed. A dead end names the steps to blame, so that the
// search jumps back over all the others. And where one vertex has failed, its
// twin, which has the same neighbours, is not tried.
class Matcher {
 public:
  static constexpr uint64_t kNoLimit = std::numeric_limits<uint64_t>::max();

  // Giving up is running out of steps, or being stopped.
  enum class Outcome { kFound, kNone, kGaveUp };

  // One of a pattern vertex's edges.
  struct Neighbor {
    uint32_t vertex;
    uint32_t type;
  };

  Matcher(const RankedGraph& graph, const SearchContext& context)
      : graph_(graph),
        context_(context),
        owners_(Filled(graph.labels.size(), kNone)) {}

  // With `domains`, which must then outlive the searches, only those are tried.
  void SetPattern(const Pattern& pattern, const Domains* domains = nullptr);
  void SetDomains(const Domains* domains) { domains_ = domains; }

  const SearchContext& context() const { return context_; }
  std::span<const Neighbor> neighbors(uint32_t u) const {
    return neighbors_[u];
  }

  // One occurrence that maps `root` to `vertex`.
  Outcome Find(uint32_t root, uint32_t vertex, uint64_t steps = kNoLimit);
  // One in that graph of the dataset.
  Outcome FindIn(uint32_t graph);
  // Calls `visit` for each in that graph. Found means that it returned false.
  Outcome ForEachIn(uint32_t graph, uint64_t steps,
                    absl::FunctionRef<bool()> visit);

  // The occurrence that was found, or is being visited.
  std::span<const uint32_t> images() const { return images_; }
  // While visiting: the pattern vertex at `vertex`, or any number above them
  // all.
  uint32_t preimage(uint32_t vertex) const { return owners_[vertex]; }

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  // A bit for each step of a plan. The last bit stands for all later steps too.
  using Blame = uint64_t;

  // The order in which the vertices are placed, from some root.
  struct Plan {
    bool is_made = false;
    std::vector<uint32_t> order;  // Without the leaves.
    std::vector<Blame> bits;      // By vertex; 0 for a leaf.
    Rows<Neighbor>
        anchors;  // By step: earlier vertices, with the type from them.
    Rows<Neighbor> leaves;  // By step.
  };

  // A leaf whose neighbour has been placed.
  struct Leaf {
    std::span<const Arc> choices;
    Blame parent;
    uint64_t seen_in;  // The last augmentation that met it.
  };

  void MakePlan(uint32_t root, bool with_leaves, Plan& plan) const;
  Outcome SearchIn(uint32_t graph);
  bool Admits(uint32_t u, uint32_t vertex) const;
  bool AreTwins(uint32_t failed, uint32_t vertex) const;
  bool PlaceFrom(size_t step, Blame& blame);
  bool Place(size_t step, uint32_t vertex, Blame& blame);
  bool Augment(uint32_t leaf, Blame& blame);
  bool HasEnded() const { return steps_left_ == 0; }

  const RankedGraph& graph_;
  const SearchContext& context_;
  const Domains* domains_ = nullptr;
  std::vector<uint32_t> labels_;
  Rows<Neighbor> neighbors_;
  std::vector<Plan> plans_;  // By root, and then that for visiting all.

  const Plan* plan_ = nullptr;
  const absl::FunctionRef<bool()>* visit_ = nullptr;
  uint64_t steps_left_ = 0;
  uint64_t augmentation_ = 0;
  std::vector<uint32_t> images_;  // By pattern vertex.
  std::vector<uint32_t> owners_;  // By data vertex; all kNone between searches.
  std::vector<Leaf> leaves_;      // By pattern vertex.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_MATCHER_H_
