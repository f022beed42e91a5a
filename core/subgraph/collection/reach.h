// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_REACH_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_REACH_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/subgraph/collection/node.h"
#include "core/subgraph/collection/placement.h"

namespace lode::subgraph {

// What of the data the descendants of one occurrence can still take. They leave
// it by its legs alone, and go on over free vertices, by edges of no earlier
// type than the code's first. It may answer yes wrongly, but never no.
class Reach {
 public:
  Reach(const RankedGraph& graph, const Placement& placement)
      : graph_(graph),
        placement_(placement),
        marks_(Filled(graph.labels.size(), Mark::kUnknown)) {}

  // False if the occurrence has no descendants. The questions below need one of
  // its maps to be placed.
  bool Set(const Node& node, std::span<const Leg> legs);

  bool HasVertex(uint32_t free_vertex);
  // An edge from the pattern's vertex to a free one.
  bool HasLeg(uint32_t u, uint32_t free_vertex) const;
  // A new edge between two of the pattern's vertices.
  bool HasChord(uint32_t u, uint32_t v) const;
  bool HasType(uint32_t type) const {
    return graph_.Earlier(type) >= first_type_;
  }

 private:
  enum class Mark : uint8_t { kUnknown, kWithin, kBeyond };

  struct Way {
    PatternEdge edge;
    uint32_t target;
  };

  void Note(uint32_t vertex, Mark mark) {
    marked_.push_back(vertex);
    marks_[vertex] = mark;
  }

  const RankedGraph& graph_;
  const Placement& placement_;
  uint32_t first_type_ = 0;
  std::vector<Way> ways_;    // The legs that may be frequent.
  std::vector<Mark> marks_;  // By data vertex.
  std::vector<uint32_t> marked_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_REACH_H_
