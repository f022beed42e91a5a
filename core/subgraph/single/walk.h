// Internal: not part of Lode's public interface.

// The search of a single graph. It walks gSpan's tree of least codes, where a
// pattern's domains start as its parent's. Two opposite edges come as one.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_WALK_H_
#define LODE_CORE_SUBGRAPH_SINGLE_WALK_H_

#include <cstdint>

#include "core/pattern/options.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/branch.h"
#include "core/search/context.h"
#include "core/subgraph/single/images.h"
#include "core/subgraph/single/packed_domains.h"

namespace lode::subgraph {

struct FrequentPattern {
  Pattern pattern;
  // Shared within orbits. They hold all images, and perhaps more.
  PackedDomains domains;
  // A pattern that is not to be reported may have less.
  uint32_t support = 0;
  // It, or an ancestor, had too many occurrences to list.
  bool is_crowded = false;
};

// Thread-safe. `counter` is the calling thread's.
class PatternVisitor {
 public:
  virtual ~PatternVisitor() = default;

  // The least support that is still of use.
  virtual uint64_t LeastSupport() const = 0;

  // May narrow the domains to what is of use, in it and in larger patterns.
  // False if nothing is. The walk may ask again of the same pattern.
  virtual bool Narrow(FrequentPattern& /*frequent*/,
                      ImageCounter& /*counter*/) {
    return true;
  }

  // Whether a report is a search of its own. It then gets a branch to explore,
  // and each shard that has a part of that is called.
  virtual bool explores() const { return false; }
  virtual void Report(const FrequentPattern& frequent, Branch& branch,
                      ImageCounter& counter) = 0;
};

// Without `exact_support`, a frequent pattern's support is the threshold.
void WalkSingleGraph(const RankedGraph& graph, const PatternOptions& options,
                     bool exact_support, SearchContext& context,
                     PatternVisitor& visitor);

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_WALK_H_
