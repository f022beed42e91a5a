// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_OCCURRENCES_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_OCCURRENCES_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/search/arena.h"
#include "core/search/context.h"
#include "core/subgraph/collection/leg.h"
#include "core/subgraph/collection/leg_list.h"
#include "core/subgraph/collection/map_filler.h"
#include "core/subgraph/collection/map_list.h"
#include "core/subgraph/collection/small_graphs.h"

namespace lode::subgraph {

// A pattern's occurrences in a collection: as maps in its small graphs, and as
// legs in the others. Those that an automorphism of the data takes to a listed
// one may be left out.
class Occurrences {
 public:
  // One thread's means to fill them. The maps last as long as what is taken
  // from `arena`.
  class Filler {
   public:
    // With `keeps_maps`, none is left out for a symmetry of the pattern, nor
    // for being alike to another.
    Filler(const SmallGraphs& small, const SearchContext& context, Arena& arena,
           Inheritance& inheritance, bool keeps_maps)
        : maps_(small, context, arena),
          legs_{small.graph(), context,    inheritance,
                scratch_,      keeps_maps, small.max_size()} {}

   private:
    friend class Occurrences;

    MapFiller maps_;
    LegList::Scratch scratch_;
    LegList::Filling legs_;
  };

  // The first stands for none.
  std::vector<Candidate>& candidates() { return legs_.candidates; }
  const std::vector<Candidate>& candidates() const { return legs_.candidates; }
  // Graphs that hold the pattern too many times to list. They are searched for
  // each descendant.
  std::vector<uint32_t>& unlisted() { return legs_.unlisted; }
  const std::vector<uint32_t>& unlisted() const { return legs_.unlisted; }

  // Both count the candidates' supports. They may end early, with all of them
  // too low, once none that is tried can become frequent.
  void FillWithVertices(uint32_t label, Filler& filler);
  void FillFrom(const Occurrences& parent, uint32_t candidate, Filler& filler);

  // These two are of a candidate that may be frequent. The first appends the
  // listed graphs that hold it; the second has the child's maps in each.
  void ListGraphs(uint32_t candidate, std::vector<uint32_t>& graphs) const;
  bool ForEachGraph(uint32_t candidate, GraphVisitor visit) const;
  // Each that has legs, with at least those that may be frequent.
  bool ForEachOccurrence(uint64_t min_support, OccurrenceVisitor visit) const;

  // Whether maps() has all the occurrences with legs.
  bool is_all_maps() const {
    return legs_.leg_count() == 0 && unlisted().empty();
  }
  // Likewise of legs().
  bool is_all_legs() const {
    return maps_.row_count() == 0 && unlisted().empty();
  }
  const LegList& legs() const { return legs_; }
  const MapList& maps() const { return maps_; }
  size_t size() const { return maps_.row_count() + legs_.leg_count(); }

 private:
  const Candidate* origin_ = nullptr;  // In the parent, if there is one.
  MapList maps_;
  LegList legs_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_OCCURRENCES_H_
