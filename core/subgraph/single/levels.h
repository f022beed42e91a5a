// The search of a single graph, one size after another. A candidate's domains
// start as what all its subpatterns of one edge fewer have in common, and it is
// dropped at once if one of those is rare. Two opposite edges come as one.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_LEVELS_H_
#define LODE_CORE_SUBGRAPH_SINGLE_LEVELS_H_

#include <atomic>
#include <cstdint>
#include <vector>

#include <absl/status/status.h>

#include "core/pattern/domains.h"
#include "core/pattern/min_code.h"
#include "core/pattern/options.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"
#include "core/subgraph/single/images.h"

namespace lode::subgraph {

struct Frequent {
  // Whether it is this shard's to report.
  bool is_owned() const { return stretch.StartsInShard(); }

  Pattern pattern;
  // Shared within orbits. They hold all images, and perhaps more.
  Domains domains;
  uint32_t support = 0;
  Stretch stretch;  // Among the shards that have the pattern.
  // It, or an ancestor, had too many occurrences to list.
  bool is_crowded = false;
  Bounds bounds;
  // The highest support found among patterns of one more edge.
  std::atomic<uint32_t> best_child = 0;
  // In a sampled search, how many patterns it stands for, and its children do.
  double weight = 1;
  double child_weight = 1;
};

// Thread-safe. `counter` is the calling thread's.
class LevelVisitor {
 public:
  virtual ~LevelVisitor() = default;

  // The least support that is still of use.
  virtual uint64_t LeastSupport() const = 0;

  // `counter` is set to the pattern. May narrow the domains to what larger
  // patterns need. False if none that contains it is of use.
  virtual bool Visit(Frequent& frequent, ImageCounter& counter) = 0;

  // After the next size. `saw_all` is whether all larger patterns were tried.
  virtual void Leave(const Frequent& /*frequent*/, bool /*saw_all*/,
                     ImageCounter& /*counter*/) {}
};

// Without `exact_support`, a frequent pattern's support is the threshold. Fails
// if the patterns of two sizes do not fit the search's memory.
absl::Status WalkByLevels(const RankedGraph& graph,
                          const PatternOptions& options, bool exact_support,
                          SearchContext& context, LevelVisitor& visitor);

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_LEVELS_H_
