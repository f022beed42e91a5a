// The search of a single graph by the names that release 0.1.0 had for it. Lode
// itself uses walk.h.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_LEVELS_H_
#define LODE_CORE_SUBGRAPH_SINGLE_LEVELS_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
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
  Stretch stretch;  // Among the shards.
  // It, or an ancestor, had too many occurrences to list.
  bool is_crowded = false;
  Bounds bounds;
  // Some pattern of one more edge has this support, unless it is 0.
  std::atomic<uint32_t> best_child = 0;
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

  // `saw_all` is whether `best_child` is the best of all.
  virtual void Leave(const Frequent& /*frequent*/, bool /*saw_all*/,
                     ImageCounter& /*counter*/) {}
};

// Without `exact_support`, a frequent pattern's support is the threshold. Each
// shard visits all patterns.
absl::Status WalkByLevels(const RankedGraph& graph,
                          const PatternOptions& options, bool exact_support,
                          SearchContext& context, LevelVisitor& visitor);

// Shards that all grow every pattern, and divide the work on each.
class ShardGroup {
 public:
  explicit ShardGroup(const Shard& shard) : shard_(shard) {}

  bool is_alone() const { return shard_.count == 1; }
  static bool has_all() { return true; }
  static bool IsForeign(const Pattern& /*code*/) { return false; }

  Stretch StretchOf(const Pattern& code) const;

  // Of the patterns of one size, those to grow here.
  static std::vector<Frequent*> Take(
      std::span<const std::unique_ptr<Frequent>> level,
      absl::FunctionRef<uint64_t(const Frequent&)> cost);

 private:
  Shard shard_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_LEVELS_H_
