// Internal: not part of Lode's public interface.

// The search of a collection: depth first, on lists of legs.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_WALK_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_WALK_H_

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/pattern/options.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/arena.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "core/subgraph/collection/node.h"
#include "core/subgraph/collection/sightings.h"

namespace lode::subgraph {

// A frequent pattern, and what can be asked of it during its visit.
struct Supported {
  const Pattern& pattern;
  uint32_t support;
  // Those that hold it, in no order.
  absl::FunctionRef<std::span<const uint32_t>()> graphs;
  // With `needs_closed_only`: whether a larger pattern has that much support.
  absl::FunctionRef<bool(uint64_t)> is_covered;
  // Appends an occurrence in each of its graphs.
  absl::FunctionRef<void(std::vector<uint32_t>&)> locate;
};

// Thread-safe.
class CollectionVisitor {
 public:
  virtual ~CollectionVisitor() = default;

  // Whether a pattern of at most this support is still of use.
  virtual bool Wants(uint64_t support) const = 0;
  // Whether one that only some of these graphs have is. They are in no order.
  virtual bool WantsWithin(
      absl::FunctionRef<std::span<const uint32_t>()> /*graphs*/) const {
    return true;
  }
  // For this shard's patterns.
  virtual void Visit(const Supported& found) = 0;
};

// What one walk of a collection leaves for the job's next. To get the lists'
// memory anew would take a third of the time in a large one.
struct WalkMemory {
  WorkerLocal<std::deque<Node>> nodes;
  WorkerLocal<Arena> arenas;
  std::vector<uint8_t> is_chain;  // By vertex, once it is needed.
};

struct CollectionWalk {
  const RankedGraph& graph;  // With the selection that the options call for.
  const PatternOptions& options;
  SearchContext& context;
  // Patterns that are not closed may then go unvisited.
  bool needs_closed_only = false;
  std::span<const Sightings> sightings;  // Of the options' `containing`.
  WalkMemory& memory;
};

void WalkCollection(const CollectionWalk& walk, CollectionVisitor& visitor);

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_WALK_H_
