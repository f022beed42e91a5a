// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_SMALL_GRAPHS_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_SMALL_GRAPHS_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/pattern/ranked_graph.h"
#include "core/search/bit_set.h"
#include "core/search/context.h"
#include "core/subgraph/collection/leg.h"
#include "core/subgraph/collection/symmetries.h"

namespace lode::subgraph {

// An edge by which a pattern can grow, in the terms of a small graph's table.
// It leads from the lower of its vertices to the higher, or to a new one.
struct Way {
  static constexpr uint32_t kNew = ~uint32_t{0};

  bool operator==(const Way&) const = default;

  uint32_t layer;
  uint32_t from;
  uint32_t to;
  uint32_t label;  // At `to`.
};

// A collection's *small* graphs, in which a set of vertices is one, two or four
// words of bits. None is small if the labels are very many.
//
// Each has a *table* of such sets: one for each vertex label, then one for each
// vertex, and then one for each edge label and vertex. The tables lie in the
// order in which the lists go through them.
class SmallGraphs {
 public:
  static constexpr uint32_t kMaxSize = SymmetryFinder::Vertices::kCapacity;

  struct Entry {
    size_t words() const { return size <= 64 ? 1 : size <= 128 ? 2 : 4; }

    uint32_t graph;
    uint32_t size;
    uint64_t* table;
  };

  template <size_t kWords>
  class Table {
   public:
    using Set = BitSet<kWords>;

    Table(const Entry& entry, uint32_t label_count)
        : holders_(reinterpret_cast<Set*>(entry.table)),
          by_vertex_(holders_ + label_count),
          size_(entry.size) {}

    Set& holders(size_t label) const { return holders_[label]; }
    // An occurrence that takes `v` needs one of these. Otherwise an
    // automorphism fixes it, and takes `v` to a lower vertex that does as well.
    Set& guards(size_t v) const { return by_vertex_[v]; }
    Set& neighbors(size_t layer, size_t v) const {
      return by_vertex_[layer * size_ + v];
    }

   private:
    Set* holders_;
    Set* by_vertex_;
    size_t size_;
  };

  // It is of no use if the context has stopped.
  SmallGraphs(const RankedGraph& graph, const SearchContext& context);

  const RankedGraph& graph() const { return graph_; }
  // Smallest first. By the time that a list reaches the costly graphs, it then
  // knows which candidates have no hope.
  const std::vector<Entry>& entries() const { return entries_; }
  // Graphs of more vertices are not among them.
  uint32_t max_size() const { return max_size_; }

  // Each layer from 1 on has the edges of one label.
  uint32_t layer_count() const { return layer_labels_.size(); }
  uint32_t LabelOf(uint32_t layer) const { return layer_labels_[layer]; }

  Way WayOf(const Candidate& candidate) const {
    const auto& [edge, to_label] = candidate.growth;
    if (edge.is_forward())
      return {layers_[candidate.type], edge.from, Way::kNew, to_label};
    const uint32_t type = graph_.reverses[candidate.type];
    return {layers_[type], edge.to, edge.from, graph_.types[type].to};
  }

  // A table counts its vertices from there.
  uint32_t FirstVertexOf(const Entry& entry) const {
    return graph_.source.arrays().graph_starts[entry.graph];
  }

  template <size_t kWords>
  Table<kWords> TableOf(const Entry& entry) const {
    return {entry, graph_.label_count()};
  }

 private:
  size_t TableWords(const Entry& entry) const {
    return (graph_.label_count() + size_t{layer_count()} * entry.size) *
           entry.words();
  }
  bool NumberLayers();
  template <size_t kWords>
  void FillTable(const Entry& entry, SymmetryFinder& finder) const;

  const RankedGraph& graph_;
  std::vector<uint32_t> layers_;              // By type.
  std::vector<uint32_t> layer_labels_ = {0};  // Layer 0 is that of guards().
  uint32_t max_size_ = 0;
  std::vector<Entry> entries_;
  std::unique_ptr<uint64_t[]> words_;
};

// Calls `work.operator()<kWords>()` for the entry's number of words.
template <typename Work>
decltype(auto) WithWordsOf(const SmallGraphs::Entry& entry, Work&& work) {
  if (entry.words() == 1) return work.template operator()<1>();
  if (entry.words() == 2) return work.template operator()<2>();
  return work.template operator()<4>();
}

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_SMALL_GRAPHS_H_
