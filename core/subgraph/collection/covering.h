#ifndef LODE_CORE_SUBGRAPH_COLLECTION_COVERING_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_COVERING_H_

#include <cstdint>
#include <span>

#include <absl/container/flat_hash_map.h>

#include "core/pattern/matcher.h"
#include "core/pattern/options.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {

// Whether a pattern with one more edge, anywhere, is in enough of a
// collection's graphs. So closed and maximal patterns are known without any
// others at hand. For one thread.
class CoverCheck {
 public:
  CoverCheck(const RankedGraph& graph, const PatternOptions& options,
             Matcher& matcher)
      : graph_(graph), options_(options), matcher_(matcher) {}

  // `graphs` are those that hold the pattern.
  bool IsCovered(const Pattern& pattern, std::span<const uint32_t> graphs,
                 uint64_t support);

 private:
  struct Tally {
    uint32_t graphs = 0;
    uint32_t last = ~uint32_t{0};
  };

  bool TallyByListing(const Pattern& pattern, uint32_t graph, bool admits_new);
  void TallyBySearching(const Pattern& pattern, uint32_t graph,
                        bool admits_new);

  const RankedGraph& graph_;
  const PatternOptions& options_;
  Matcher& matcher_;
  absl::flat_hash_map<Growth, Tally>
      tallies_;  // Those that can still get there.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_COVERING_H_
