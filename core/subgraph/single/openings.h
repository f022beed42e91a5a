// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_OPENINGS_H_
#define LODE_CORE_SUBGRAPH_SINGLE_OPENINGS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/subgraph/single/packed_domains.h"

namespace lode::subgraph {

// Tells from a pattern's domains by which edges it may grow and still have a
// support of `least`.
class Openings {
 public:
  Openings(const RankedGraph& graph, const Pattern& pattern,
           const PackedDomains& domains, uint64_t least)
      : graph_(graph), pattern_(pattern), domains_(domains), least_(least) {}

  // In rising order: those that are open at `u`, and perhaps others. Valid
  // until the next call.
  std::span<const uint32_t> TypesAt(uint32_t u);

  // A bound on the grown pattern's support. The domains need hold only one of
  // the edge's ends.
  uint32_t Bound(const Growth& growth) const;

 private:
  void GatherTypes(uint32_t u);
  void CountAt(uint32_t vertex, uint64_t still_to_come);

  const RankedGraph& graph_;
  const Pattern& pattern_;
  const PackedDomains& domains_;
  const uint64_t least_;
  std::vector<uint32_t> types_;
  uint32_t gathered_ = ~uint32_t{0};  // The owner of the domain that has those.
  std::vector<uint32_t> counts_;      // Beside them, while they are gathered.
  std::vector<uint32_t> members_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_OPENINGS_H_
