#ifndef LODE_CORE_SUBGRAPH_COLLECTION_COVERING_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_COVERING_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/pattern/matcher.h"
#include "core/pattern/options.h"
#include "core/pattern/ranked_graph.h"
#include "core/subgraph/collection/additions.h"
#include "core/subgraph/collection/precedents.h"
#include "core/subgraph/collection/small_cover.h"

namespace lode::subgraph {

// Whether a larger pattern, grown anywhere, is in enough of a collection's
// graphs. So closed and maximal patterns are known without any others at hand.
// For one thread.
class CoverCheck {
 public:
  CoverCheck(const RankedGraph& graph, const PatternOptions& options,
             Matcher& matcher)
      : graph_(graph),
        options_(options),
        matcher_(matcher),
        placement_(graph),
        reach_(graph, placement_),
        additions_(graph, options, matcher.context(), placement_),
        precedents_(graph, matcher.context()),
        small_(graph, matcher.context()) {}

  // `graphs` are those that hold the pattern.
  bool IsCovered(const Pattern& pattern, std::span<const uint32_t> graphs,
                 uint64_t support);

  // These two need lists that keep their maps.

  // The same, and quicker, for a node that has a parent.
  bool IsCovered(const Node& node, uint64_t support);

  // Looks for an addition A that each occurrence of the node has beyond its
  // reach. Then each descendant Q that has room for A is not closed, and so not
  // maximal either.
  //
  // Proof. An occurrence of Q in a graph extends one of the node's, and takes
  // only what lies within that one's reach. So it has none of A's new vertices
  // and edges, which are still there for it. Hence Q with A is a larger
  // pattern, and is in each graph that Q is in. Its rings are whole if Q's are.
  //
  // It is not enough that each occurrence has A (CloseGraph's equivalent
  // occurrences): a descendant may come round a cycle to A's vertex in one
  // graph and not in another. A bridge that no leg stands for is always beyond
  // reach, and so is an edge that opposes one of the node's own.
  std::optional<Gain> FindLastingGain(const Node& node);

  // Sets the node's `companions`. For each candidate, as bits: those of the
  // first 64 that come with it in each occurrence, as a backward edge or by a
  // leg to a vertex that `is_chain`. Empty if no child has any.
  void FindCompanions(Node& node, const std::vector<uint8_t>& is_chain) const;

 private:
  bool SuitsSmall(const Pattern& pattern, const Occurrences& list) const;
  bool CountOnLists(const Node& node, uint64_t support);
  bool CountByMatching(const Pattern& pattern, std::span<const uint32_t> graphs,
                       uint64_t support);

  const RankedGraph& graph_;
  const PatternOptions& options_;
  Matcher& matcher_;
  Placement placement_;
  Reach reach_;
  Additions additions_;
  Precedents precedents_;
  SmallCover small_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_COVERING_H_
