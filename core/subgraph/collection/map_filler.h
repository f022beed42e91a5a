// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_MAP_FILLER_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_MAP_FILLER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/search/arena.h"
#include "core/search/buffer.h"
#include "core/search/context.h"
#include "core/subgraph/collection/leg.h"
#include "core/subgraph/collection/map_list.h"
#include "core/subgraph/collection/small_graphs.h"

namespace lode::subgraph {

// Fills lists of maps, and counts their candidates' supports. Most of a
// search's time goes here. The inner loops go by the pattern and not by the
// data, so that their branches can be predicted. For one thread.
class MapFiller {
 public:
  // What is filled.
  struct Target {
    MapList& list;
    std::span<Candidate> candidates;
    std::vector<uint32_t>& unlisted;  // Gets the graphs with too many rows.
  };

  // How a child comes from its parent.
  struct Descent {
    const MapList& parent;
    uint32_t place;
    const Candidate& taken;
    // The new vertex and the one before it are leaves that can be swapped, now
    // and in all descendants. One order of their images is then enough.
    bool orders_leaves;
  };

  MapFiller(const SmallGraphs& graphs, const SearchContext& context,
            Arena& arena)
      : graphs_(graphs), context_(context), arena_(arena) {}

  // Both return the number of the pattern's listed graphs that are not small.
  // Or they end early, with all supports too low, once no candidate that is
  // tried can become frequent; then none.
  uint32_t FillWithVertices(const Target& target, uint32_t label);
  uint32_t FillFrom(const Target& target, const Descent& descent);

 private:
  // The edges of one label at one of the pattern's vertices.
  struct Probe {
    bool operator==(const Probe&) const = default;

    uint32_t layer;
    uint32_t vertex;
  };

  // A candidate that may still become frequent. A graph has it if its probe
  // has found a vertex with that label.
  struct Hopeful {
    uint32_t probe;
    uint32_t label;
    Candidate* candidate;
    uint64_t* holds;
  };

  struct Sizes {
    uint32_t old_vertices;
    uint32_t vertices;
  };

  using Run = MapList::Run;
  template <size_t kWords>
  using Table = SmallGraphs::Table<kWords>;

  // `choose(table, row)` gives the vertices that extend a row of the parent.
  template <typename Choose>
  uint32_t Fill(const Target& target, std::span<Run> runs, Sizes sizes,
                uint32_t support, Choose choose);
  template <size_t kWords, typename Choose>
  bool FillRuns(const Target& target, Sizes sizes, uint32_t support,
                size_t& next, Choose choose);
  template <size_t kWords>
  void ExtendRun(Run& run, Sizes sizes, size_t steps, size_t rows);
  template <size_t kWords>
  uint32_t CountRun(const Run& run, size_t number);
  void ListHopefuls(const Target& target);
  bool KeepHopeful(int64_t least_support);

  const SmallGraphs& graphs_;
  const SearchContext& context_;
  Arena& arena_;

  std::vector<Hopeful> hopefuls_;  // Those that lead forward come first.
  std::vector<Probe> probes_;      // Likewise.
  size_t forward_probes_ = 0;
  std::vector<uint64_t> found_;  // By probe: a set. Empty between graphs.
  Buffer<uint64_t> steps_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_MAP_FILLER_H_
