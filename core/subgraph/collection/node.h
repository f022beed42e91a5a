// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_NODE_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_NODE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/pattern/pattern.h"
#include "core/subgraph/collection/occurrences.h"

namespace lode::subgraph {

// By how much an addition makes a pattern grow.
struct Gain {
  uint32_t edges;
  uint32_t vertices;
};

// A least code in the search's tree.
struct Node {
  bool MayBeFrequent(const Candidate& candidate, uint64_t min_support) const {
    return candidate.support + list.unlisted().size() >= min_support;
  }

  Pattern pattern;
  uint32_t support = 0;
  uint32_t first_type = 0;  // No edge's type may come before it.
  Occurrences list;

  // Its graphs are those in which the parent lists the candidate at `place`,
  // and the first `searched` of its own unlisted ones. A root has no parent.
  const Node* parent = nullptr;
  uint32_t place = 0;
  size_t searched = 0;

  std::vector<uint32_t> open_edges;  // As RingCheck has them.
  bool has_focus = true;             // It contains all that a result must.
  // Of an addition that each descendant can take in all its graphs.
  std::optional<Gain> lasting_gain;

  std::vector<uint64_t> companions;  // As CoverCheck finds them, or empty.

  std::vector<uint32_t> children;  // Places among the candidates.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_NODE_H_
