// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_SIGHTINGS_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_SIGHTINGS_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/rows.h"
#include "core/pattern/options.h"
#include "core/search/context.h"
#include "core/subgraph/collection/node.h"
#include "core/subgraph/collection/placement.h"
#include "core/subgraph/collection/reach.h"

namespace lode::subgraph {

// Where a collection has one of the patterns that results must contain.
struct Sightings {
  using Edge = std::pair<VertexId, VertexId>;

  Sightings(const Graph& graph, const Pattern& part, bool ignore_labels,
            const SearchContext& context);

  size_t edge_count;  // Of the part.
  // By graph: each set of edges on which it lies, one after another.
  Rows<Edge> edges;
  // By graph: whether it is known not to be there, and whether `edges` are all.
  std::vector<bool> is_absent;
  std::vector<bool> is_listed;
};

// Whether a node's descendants can come to contain a part. For one thread.
class Outlook {
 public:
  Outlook(const RankedGraph& graph, const PatternOptions& options)
      : graph_(graph),
        options_(options),
        placement_(graph),
        reach_(graph, placement_) {}

  // A descendant that does has, in each of its graphs, an occurrence that lies
  // over a sighting. So enough graphs must have one within reach.
  bool MayContain(const Node& node, const Sightings& part);

 private:
  bool IsWithinReach(const Node& node,
                     std::span<const Sightings::Edge> sighting);

  const RankedGraph& graph_;
  const PatternOptions& options_;
  Placement placement_;
  Reach reach_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_SIGHTINGS_H_
