// Internal: not part of Lode's public interface.

// A pattern's occurrences in the small graphs of a collection. Each is a *row*:
// the set of its vertices, and then its map, a byte for each image. No leg is
// stored, as a table gives all of a candidate's at once: the neighbours of an
// image that have the right label, and are not in the set.
//
// Left out are the rows that have no legs, and those that a symmetry turns into
// a map that comes earlier in the order of their images. The first map of each
// kind is never left out, nor is any part that it grows from.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_MAP_LIST_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_MAP_LIST_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/search/bit_set.h"
#include "core/subgraph/collection/leg.h"
#include "core/subgraph/collection/small_graphs.h"

namespace lode::subgraph {

// A MapFiller fills it, with memory that is the filler's caller's.
class MapList {
 public:
  // One graph's rows.
  struct Run {
    SmallGraphs::Entry entry;
    const uint64_t* rows;
    uint32_t count;
  };

  // Calls `visit(run)` for those that hold the candidate, while it is true.
  template <typename Visit>
  bool ForEachRun(uint32_t candidate, Visit visit) const {
    const uint64_t* const bits = holds_.data() + candidate * words_of_runs();
    for (size_t word = 0; word < words_of_runs(); ++word) {
      for (uint64_t rest = bits[word]; rest != 0; rest &= rest - 1) {
        if (!visit(runs_[64 * word + std::countr_zero(rest)])) return false;
      }
    }
    return true;
  }

  // As those of Occurrences.
  bool ForEachGraph(std::span<const Candidate> candidates, uint32_t candidate,
                    GraphVisitor visit) const;
  bool ForEachOccurrence(std::span<const Candidate> candidates,
                         uint64_t min_support, OccurrenceVisitor visit) const;

  size_t row_count() const { return row_count_; }

 private:
  friend class MapFiller;

  // The words of a row's map.
  static size_t MapWords(size_t vertices) { return (vertices + 7) / 8; }
  template <size_t kWords>
  static const BitSet<kWords>& SetOf(const uint64_t* row) {
    return *reinterpret_cast<const BitSet<kWords>*>(row);
  }
  template <size_t kWords>
  static const uint8_t* ImagesOf(const uint64_t* row) {
    return reinterpret_cast<const uint8_t*>(row + kWords);
  }

  // The vertices that a row's legs of one candidate lead to.
  template <size_t kWords>
  BitSet<kWords> Targets(const Run& run, const uint64_t* row,
                         const Candidate& candidate) const;
  size_t words_of_runs() const { return (runs_.size() + 63) / 64; }

  const SmallGraphs* graphs_ = nullptr;
  uint32_t vertices_ = 0;  // Of the pattern.
  size_t row_count_ = 0;
  std::span<Run> runs_;
  std::span<uint64_t> holds_;  // By candidate: a bit for each run that has it.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_MAP_LIST_H_
