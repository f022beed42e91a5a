// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_SEARCH_PLAN_H_
#define LODE_CORE_SUBGRAPH_SINGLE_SEARCH_PLAN_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/graph/rows.h"
#include "core/pattern/ranked_graph.h"
#include "core/subgraph/single/working_domains.h"

namespace lode::subgraph {

// A pattern's vertices as the steps of a search from one of them. First is its
// *core*: that root, the cycles, and the paths between those. Then come the
// trees that hang from the core, and their leaves last.
class SearchPlan {
 public:
  // A bit for each step. They mean nothing in a plan of over kMostSteps.
  using Steps = uint64_t;
  static constexpr size_t kMostSteps = 63;

  struct Step {
    TypeArcs arcs;  // From its anchor, which is an earlier neighbour.
    const uint64_t* domain;
    size_t start;  // Of its domain's words.
    Steps bit;
    Steps neighbors;
    Steps rivals;  // The others that may want its place.
    // An earlier one with the same neighbours and domain. The two could change
    // places, so this one takes only higher ones.
    Steps twin;
    uint32_t number;
    uint32_t anchor;
    uint32_t vertex;
    uint32_t owner;
  };

  struct Link {
    TypeArcs arcs;
    uint32_t step;
  };

  // It holds for as long as the domains keep their version.
  void Make(const RankedGraph& graph, const WorkingDomains& domains,
            uint32_t root);

  uint64_t version = 0;
  std::vector<Step> steps;
  Rows<Link> links;  // Within the core, by step.
  size_t core_size = 0;
  size_t first_leaf = 0;

 private:
  struct Vertex {
    uint32_t step;
    uint32_t core_degree;  // 0 outside the core.
    bool is_reached;
  };

  void FindCore(const WorkingDomains& domains, uint32_t root);
  void AddStep(const RankedGraph& graph, const WorkingDomains& domains,
               uint32_t u);
  void Relate(const RankedGraph& graph, const WorkingDomains& domains);

  std::vector<Vertex> vertices_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_SEARCH_PLAN_H_
