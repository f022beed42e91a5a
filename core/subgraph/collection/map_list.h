// Internal: not part of Lode's public interface.

// A pattern's occurrences in the small graphs of a collection, as rows. No leg
// is stored, as a table gives all of a candidate's at once.
//
// Left out are the rows that have no legs, and those that a symmetry turns into
// a map that comes earlier in the order of their images. So the first map of
// each kind stays, as does each part that it grows from.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_MAP_LIST_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_MAP_LIST_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/subgraph/collection/leg.h"
#include "core/subgraph/collection/row.h"
#include "core/subgraph/collection/small_graphs.h"

namespace lode::subgraph {

// A MapFiller fills it, with the memory of an arena. Each ForEach goes on while
// its visitor returns true, and says whether it got to the end.
class MapList {
 public:
  // One graph's rows.
  struct Run {
    SmallGraphs::Entry entry;
    const uint64_t* rows;
    uint32_t count;
  };

  // Those that hold the candidate.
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

  // Calls `visit(entry, table, row)`.
  template <typename Visit>
  bool ForEachRow(Visit visit) const {
    for (const Run& run : runs_) {
      if (!ForEachRow(run, visit)) return false;
    }
    return true;
  }

  // The same for the rows of a child that the run has by `way`.
  template <typename Visit>
  bool ForEachRowBy(const Run& run, const Way& way, Visit visit) const {
    const size_t last = way.to == Way::kNew ? vertices_ : way.to;
    return ForEachRow(
        run, [&]<size_t kWords>(const auto& entry, const auto& table,
                                Row<kWords> row) {
          std::array<uint64_t, Row<kWords>::WordsFor(64 * kWords)> child;
          for (BitSet<kWords> ends = row.Ends(table, way); ends.Any();) {
            if (!visit(entry, table,
                       row.Extend(row.WordsFor(vertices_), last,
                                  TakeLowest(ends), child.data())))
              return false;
          }
          return true;
        });
  }

  // As those of Occurrences.
  bool ForEachGraph(std::span<const Candidate> candidates, uint32_t candidate,
                    GraphVisitor visit) const;
  bool ForEachOccurrence(std::span<const Candidate> candidates,
                         uint64_t min_support, OccurrenceVisitor visit) const;

  const SmallGraphs& graphs() const { return *graphs_; }
  size_t row_count() const { return row_count_; }

 private:
  friend class MapFiller;

  template <typename Visit>
  bool ForEachRow(const Run& run, Visit visit) const {
    return WithWordsOf(run.entry, [&]<size_t kWords> {
      const auto table = graphs_->TableOf<kWords>(run.entry);
      const size_t words = Row<kWords>::WordsFor(vertices_);
      for (size_t i = 0; i < run.count; ++i) {
        if (!visit(run.entry, table, Row<kWords>(run.rows + i * words)))
          return false;
      }
      return true;
    });
  }

  size_t words_of_runs() const { return (runs_.size() + 63) / 64; }

  const SmallGraphs* graphs_ = nullptr;
  uint32_t vertices_ = 0;  // Of the pattern.
  size_t row_count_ = 0;
  std::span<Run> runs_;
  std::span<uint64_t> holds_;  // By candidate: a bit for each run that has it.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_MAP_LIST_H_
