// Internal: not part of Lode's public interface.

// An *addition* is a least way for a pattern to become a larger one: an edge.
// With whole rings it is a bridge or a ring, since a larger pattern has an edge
// that touches the smaller, and that is a bridge or lies on a short cycle. In a
// directed pattern, the edge may oppose one that is there.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_ADDITIONS_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_ADDITIONS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/pattern/matcher.h"
#include "core/pattern/options.h"
#include "core/subgraph/collection/node.h"
#include "core/subgraph/collection/placement.h"
#include "core/subgraph/collection/reach.h"

namespace lode::subgraph {

// Counts in how many *units*, such as graphs, a pattern has each of its
// additions. For one thread.
class Additions {
 public:
  Additions(const RankedGraph& graph, const PatternOptions& options,
            const SearchContext& context, Placement& placement)
      : graph_(graph),
        options_(options),
        context_(context),
        placement_(placement) {}

  // An addition is *hopeful* until more than `slack` units lack it. `pattern`
  // must outlive the count.
  void Start(const Pattern& pattern, uint64_t slack);

  // Notes for the unit at hand those of one map; with `avoided`, only
  // those that lie wholly beyond it. False once the unit has no more to tell.
  bool Scan(std::span<const uint32_t> images, Reach* avoided = nullptr);
  // Notes those that a graph has, with no look at all the pattern's maps.
  void Search(uint32_t graph, Matcher& matcher);
  // False if none is hopeful, nor can become so.
  bool EndUnit();

  // Whether the unit at hand may still bring a new hopeful.
  bool admits_new() const { return unit_ <= slack_; }
  uint32_t highest_count() const { return highest_count_; }
  // Of the hopeful one with the fewest vertices. There must be one.
  Gain LeastGain() const;

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  // The additions form a trie of steps, with a root for each of the pattern's
  // vertices. An edge is one step. A ring is the steps round it, from a new
  // edge on, and may follow the pattern's own.
  struct Step {
    uint32_t type;
    uint32_t to;  // New vertices are numbered as they come.
    uint32_t parent = kNone;
    uint32_t first_child = kNone;
    uint32_t sibling = kNone;
    uint32_t hopefuls = 0;  // That end here or below.
    // If an addition ends here.
    uint32_t count = 0;
    uint32_t last_unit = kNone;
    Gain gain = {};
  };

  // The way down to a step.
  struct Trail {
    uint32_t start;
    uint32_t at;
    uint32_t step;
    uint32_t length = 0;
    Gain gain = {};
  };

  bool IsWorthLeaving(uint32_t step) const {
    return admits_new() || steps_[step].hopefuls > 0;
  }
  bool Passes(const Trail& trail, uint32_t u) const;
  bool Reciprocates(uint32_t from, uint32_t to, uint32_t label) const;
  template <typename Holds>
  std::optional<Trail> Follow(const Trail& trail, uint32_t type, uint32_t to,
                              Holds holds);
  void Count(uint32_t end, const Gain& gain);
  void LookForHopefulEdges(std::span<const uint32_t> images);
  void ScanFrom(const Trail& trail, Reach* avoided);
  void SearchFrom(const Trail& trail, const Pattern& grown, uint32_t graph,
                  Matcher& matcher);

  const RankedGraph& graph_;
  const PatternOptions& options_;
  const SearchContext& context_;
  Placement& placement_;

  const Pattern* pattern_ = nullptr;
  size_t edge_count_ = 0;
  uint64_t slack_ = 0;
  uint32_t unit_ = 0;
  std::vector<Step> steps_;
  std::vector<uint32_t> hopefuls_;  // Their last steps.
  size_t seen_ = 0;                 // Of those, in this unit.
  uint32_t highest_count_ = 0;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_ADDITIONS_H_
