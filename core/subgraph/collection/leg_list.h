// A pattern's occurrences in graphs of any size, each reduced to its legs. A
// child's occurrence is its parent's with one leg taken. It inherits the other
// legs, and those that lead to its new vertex now close a cycle; so only that
// vertex's own edges are looked up in the graph. An occurrence with no legs is
// dropped, and those with the same vertices and legs may be merged, since no
// descendant could tell them apart.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_LEG_LIST_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_LEG_LIST_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/buffer.h"
#include "core/search/context.h"
#include "core/subgraph/collection/leg.h"

namespace lode::subgraph {

// What the legs of a parent, and the arcs of a new vertex, become in a child:
// each a place among the child's candidates, where 0 is none.
struct Inheritance {
  // Of a leg that leads elsewhere than the one taken, and of one that meets it.
  using Fate = std::array<uint32_t, 2>;
  static constexpr size_t kApart = 0;
  static constexpr size_t kMeeting = 1;

  std::vector<Fate> fates;         // By the parent's candidate.
  std::vector<uint32_t> arrivals;  // By type, from the new vertex's first.
  uint32_t first_type = 0;
  // The candidates and types whose entries are set, in rising order. No leg or
  // arc may have another.
  std::vector<uint32_t> siblings;
  std::vector<uint32_t> types;
};

class LegList {
 public:
  // One thread's memory for filling lists.
  struct Scratch {
    Buffer<uint32_t> taken;  // Unused. Release 0.1.0 had it.
    std::vector<uint32_t> table;
  };

  struct Filling {
    const RankedGraph& graph;
    const SearchContext& context;
    Inheritance& inheritance;
    Scratch& scratch;
    bool keeps_maps = false;  // All of them. Nothing is merged then.
    // Graphs of at most so many vertices are listed elsewhere. So many of the
    // child's are still to be counted, if not all.
    uint32_t small_size = 0;
    std::optional<uint32_t> graphs_to_come;
  };

  // Both count the candidates' supports. The second may end early, with all of
  // them too low, once none that is tried can become frequent.
  void FillWithVertices(uint32_t label, const Filling& filling);
  void FillFrom(const LegList& parent, uint32_t candidate,
                const Filling& filling);

  void Reset(const LegList* parent);  // To no occurrences.

  // Sets the `siblings` and `types` to just those that a child's list will
  // meet.
  void Survey(uint32_t candidate, const RankedGraph& graph,
              Inheritance& inheritance) const;

  // Appends the listed graphs that hold the candidate.
  void ListGraphs(uint32_t candidate, std::vector<uint32_t>& graphs) const;

  // As those of Occurrences.
  bool ForEachGraph(uint32_t candidate, GraphVisitor visit) const;
  bool ForEachOccurrence(OccurrenceVisitor visit) const;

  size_t leg_count() const { return legs_.size(); }

  std::vector<Candidate> candidates;  // The first stands for none.
  // Graphs that hold the pattern too many times to list. They are searched for
  // each descendant.
  std::vector<uint32_t> unlisted;

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  struct Occurrence {
    uint32_t first_leg;  // Its last is before the next occurrence's first.
    uint32_t source;  // The parent's leg that made it. At the root, its vertex.
  };

  // One graph's legs.
  struct Run {
    uint32_t graph;
    uint32_t first_leg;
    uint32_t end_leg;
    uint32_t first_occurrence;
    uint32_t first_word;
  };

  template <size_t kWords, bool kIsExact>
  bool Extend(const Run& from, std::span<const uint32_t> taken, size_t most,
              const Filling& filling);
  template <size_t kWords>
  bool IsRepeated(const Run& run, uint32_t fresh, size_t leg_count,
                  std::span<uint32_t> table) const;
  void EndFill();

  std::span<const Leg> LegsOf(uint32_t occurrence) const {
    return {legs_.data() + occurrences_[occurrence].first_leg,
            legs_.data() + occurrences_[occurrence + 1].first_leg};
  }
  std::span<const uint32_t> LegsFor(uint32_t candidate) const;
  // Each run that holds the candidate, with its legs, while `visit` is true.
  bool ForEachRun(uint32_t candidate,
                  absl::FunctionRef<bool(const Run&, std::span<const uint32_t>)>
                      visit) const;
  void Trace(uint32_t occurrence, std::vector<uint32_t>& map) const;
  bool Uses(uint32_t occurrence, uint32_t vertex) const;
  Run StartRun(uint32_t graph) const;
  void EndRun(Run run);
  bool KeepHopeful(uint64_t graphs_to_come, const Filling& filling);

  const LegList* parent_ = nullptr;
  Buffer<Occurrence> occurrences_;  // And one more, which only ends the last.
  Buffer<Leg> legs_;
  Buffer<Run> runs_;
  // The numbers of the legs, by candidate, and where each candidate's start.
  Buffer<uint32_t> index_;
  std::vector<uint32_t> index_starts_;
  // Each occurrence's vertices, as one, two or four words of bits by the size
  // of its graph. In a larger graph, one word of bits that several vertices
  // share.
  Buffer<uint64_t> words_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_LEG_LIST_H_
