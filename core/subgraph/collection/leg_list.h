// A pattern's occurrences in a collection, each reduced to its *legs*: the
// edges by which it can still grow. A child's occurrence is its parent's with
// one leg taken. It inherits the other legs, and those that lead to its new
// vertex now close a cycle; so only that vertex's own edges are looked up in
// the graph. An occurrence with no legs is dropped, and those with the same
// vertices and legs are merged, since no descendant could tell them apart.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_LEG_LIST_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_LEG_LIST_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/buffer.h"
#include "core/search/context.h"

namespace lode::subgraph {

// One way for the pattern to grow, which legs stand for.
struct Candidate {
  Growth growth;
  uint32_t type;     // Of a forward edge.
  bool is_tried;     // As a child. If not, it is only there to be inherited.
  uint32_t support;  // Among the listed graphs.
  uint32_t last_graph;
};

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
};

class LegList {
 public:
  // One thread's memory for filling lists.
  struct Scratch {
    Buffer<uint32_t> taken;
    std::vector<uint32_t> table;
  };

  struct Filling {
    const RankedGraph& graph;
    const SearchContext& context;
    Inheritance& inheritance;
    Scratch& scratch;
    // Whether a merged occurrence remembers all that went into it.
    bool keeps_maps = false;
  };

  struct Leg {
    uint32_t candidate;
    uint32_t target;  // kNone for a backward edge.
    uint32_t occurrence;
  };

  // Each of these goes on while its visitor returns true, and says whether it
  // got to the end.
  using MapVisitor = absl::FunctionRef<bool()>;
  using LegsVisitor =
      absl::FunctionRef<bool(uint32_t graph, std::span<const Leg>)>;

  // Both count the candidates' supports. The second may end early, with all of
  // them too low, once none that is tried can become frequent.
  void FillWithVertices(uint32_t label, const Filling& filling);
  void FillFrom(const LegList& parent, uint32_t candidate,
                const Filling& filling);

  // Appends the listed graphs that hold the candidate.
  void ListGraphs(uint32_t candidate, std::vector<uint32_t>& graphs) const;

  // All legs of each listed graph that holds the candidate.
  bool ForEachGraph(uint32_t candidate, LegsVisitor visit) const;
  // The legs of each occurrence that has any.
  bool ForEachOccurrence(LegsVisitor visit) const;

  // Puts into `images`, which has a place for each of the pattern's vertices,
  // each map that the occurrence stands for. Where two data vertices have the
  // same arcs, as the hydrogens of one carbon do, maps that just swap them are
  // alike in every way. Those with them in falling order may be left out.
  bool ForEachMap(uint32_t occurrence, std::span<uint32_t> images,
                  MapVisitor visit) const;
  // The same for the occurrence of a child that taking the leg makes.
  bool ForEachMapBy(const Leg& leg, std::span<uint32_t> images,
                    MapVisitor visit) const;

  // As those two, for just one of the maps, which is much quicker.
  void PutOneMap(uint32_t occurrence, std::span<uint32_t> images) const;
  void PutOneMapBy(const Leg& leg, std::span<uint32_t> images) const;
  // Keeps one map of each occurrence, if they are few, so that descendants need
  // trace theirs back no further. The pattern has so many `vertices`.
  void NoteMaps(size_t vertices);

  // For each candidate, as bits: those of the first 64 that come with it in
  // each occurrence, as a backward edge or by a leg to a vertex that
  // `is_chain`. Empty if no child has any.
  void FindCompanions(const std::vector<uint8_t>& is_chain,
                      std::vector<uint64_t>& companions) const;

  size_t leg_count() const { return legs_.size(); }

  std::vector<Candidate> candidates;  // The first stands for none.
  // Graphs that hold the pattern too many times to list. They are searched for
  // each descendant.
  std::vector<uint32_t> unlisted;

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};
  static constexpr uint32_t kTwin = uint32_t{1} << 31;

  struct Occurrence {
    uint32_t first_leg;  // Its last is before the next occurrence's first.
    // The parent's leg that made it, or kTwin and a place among the twins. At
    // the root, its vertex.
    uint32_t source;
  };

  // One of the sources of a merged occurrence.
  struct Twin {
    uint32_t leg;
    uint32_t rest;  // As Occurrence::source.
  };

  // One graph's legs.
  struct Run {
    uint64_t candidates;  // Modulo 64.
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
  uint32_t FindEqual(const Run& run, uint32_t fresh, size_t leg_count,
                     std::span<uint32_t> table) const;
  // How far a map has been traced back, from its last vertex.
  struct Tracing {
    size_t count;           // Of the images still to fill.
    uint32_t fork = kNone;  // Where the vertex hangs that was filled last.
  };

  bool Trace(uint32_t occurrence, std::span<uint32_t> images, Tracing at,
             MapVisitor visit) const;
  bool Put(const Leg& leg, uint32_t from, std::span<uint32_t> images,
           Tracing& at) const;
  bool Uses(uint32_t occurrence, uint32_t vertex) const;
  void Reset(const LegList* parent);
  Run StartRun(uint32_t graph) const;
  void EndRun(Run run);
  bool KeepHopeful(uint64_t graphs_to_come, const Filling& filling);

  const RankedGraph* graph_ = nullptr;
  const LegList* parent_ = nullptr;
  uint32_t from_ = kNone;  // Where the new vertex hangs, if there is one.
  Buffer<Occurrence> occurrences_;  // And one more, which only ends the last.
  Buffer<Leg> legs_;
  Buffer<Run> runs_;
  Buffer<Twin> twins_;
  Buffer<uint32_t> noted_maps_;  // By occurrence, or empty.
  // Each occurrence's vertices, as one, two or four words of bits by the size
  // of its graph. In a larger graph, one word of bits that several vertices
  // share.
  Buffer<uint64_t> words_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_LEG_LIST_H_
