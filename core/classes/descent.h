// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CLASSES_DESCENT_H_
#define LODE_CORE_CLASSES_DESCENT_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/status.h>

#include "core/findings/class_rule.h"
#include "core/findings/collector.h"
#include "core/findings/fisher.h"
#include "core/findings/shard_round.h"
#include "core/graph/graph.h"
#include "core/subgraph/groundwork.h"
#include "core/subgraph/judge.h"

namespace lode::classes {

// What each of a job's searches works on.
struct Study {
  Study(const Graph& graph, const ClassSplit& split, const FisherTest& test,
        const SubgraphOptions& options, const SearchContext& context);

  // Of the pattern that those graphs have, if it scores above `bar`.
  std::optional<ClassEvidence> EvidenceAbove(
      double bar, std::span<const uint32_t> graphs) const;

  // How many of `graphs` are in the class.
  uint32_t Hits(std::span<const uint32_t> graphs) const {
    uint32_t hits = 0;
    for (const uint32_t graph : graphs) hits += in_class[graph];
    return hits;
  }

  const ClassSplit& split;
  const FisherTest& test;
  subgraph::Groundwork work;      // It skips the graphs that have no value.
  uint64_t min_support;           // The job's own, or 1.
  std::vector<uint8_t> in_class;  // By graph.
};

// The least support, from `least`, that `judge` wants. Above all if none is.
uint64_t LeastWanted(const Study& study, const subgraph::Judge& judge,
                     uint64_t least);

// Shows `judge` each pattern that it wants, from a support of `least`, where it
// wants fewer the more it has seen. A search that began at the bottom could
// drown there before it met the patterns that rule the bottom out. So this goes
// down in rounds, each of which tells how far the next must go at most.
// It makes `share` of the context's progress.
absl::Status Descend(const Study& study, subgraph::Judge& judge, uint64_t least,
                     Collector<FrequentSubgraph>& results,
                     SearchContext& context, uint64_t share);

// The highest support that the shards' rounds so far have not searched.
uint64_t MostUnsearched(const Study& study, const ShardRound& round);

// One shard's part of the next round of Descend(), where `judge` has been told
// the totals of all shards so far. Notes in `round` how far that went.
absl::Status DescendOnce(const Study& study, subgraph::Judge& judge,
                         ShardRound& round,
                         Collector<FrequentSubgraph>& results,
                         SearchContext& context);

}  // namespace lode::classes

#endif  // LODE_CORE_CLASSES_DESCENT_H_
