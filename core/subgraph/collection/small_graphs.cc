#include "core/subgraph/collection/small_graphs.h"

#include <algorithm>

#include "base/afford.h"
#include "core/graph/rows.h"
#include "core/search/parallel.h"

namespace lode::subgraph {
namespace {

// Past these, tables are mostly empty, and a look for each candidate in each
// graph costs more than a look at each leg.
constexpr size_t kMaxVertexLabels = 128;
constexpr size_t kMaxEdgeLabels = 16;
constexpr size_t kMaxTypesFromLabel = 128;

constexpr size_t kGraphsPerTask = 32;

}  // namespace

SmallGraphs::SmallGraphs(const RankedGraph& graph, const SearchContext& context)
    : graph_(graph), layers_(Filled<uint32_t>(graph.types.size())) {
  if (NumberLayers()) max_size_ = kMaxSize;
  entries_ = Rows<Entry>::Group(max_size_ + 1, [&](auto add) {
               for (uint32_t g = 0; g < graph.source.graph_count(); ++g) {
                 const uint32_t size = graph.source.vertices_of(g).size();
                 if (size > 0 && size <= max_size_) add(size, {g, size});
               }
             }).values;

  size_t words = 0;
  for (const Entry& entry : entries_) words += TableWords(entry);
  Afford(words * sizeof(uint64_t));
  words_ = std::make_unique_for_overwrite<uint64_t[]>(words);
  for (uint64_t* table = words_.get(); Entry & entry : entries_) {
    entry.table = table;
    table += TableWords(entry);
  }

  const size_t tasks = (entries_.size() + kGraphsPerTask - 1) / kGraphsPerTask;
  ParallelFor(tasks, [&](size_t task) {
    SymmetryFinder finder(graph);
    for (const Entry& entry : entries_ |
                                  std::views::drop(task * kGraphsPerTask) |
                                  std::views::take(kGraphsPerTask)) {
      if (context.stopped()) return;
      WithWordsOf(entry,
                  [&]<size_t kWords> { FillTable<kWords>(entry, finder); });
    }
  });
}

// False if the labels are too many.
bool SmallGraphs::NumberLayers() {
  if (graph_.label_count() > kMaxVertexLabels) return false;
  for (uint32_t label = 0; label < graph_.label_count(); ++label) {
    if (graph_.TypesFrom(label).size() > kMaxTypesFromLabel) return false;
  }
  for (uint32_t type = 0; type < layers_.size(); ++type) {
    const uint32_t label = graph_.types[type].label;
    layers_[type] =
        std::find(layer_labels_.begin() + 1, layer_labels_.end(), label) -
        layer_labels_.begin();
    if (layers_[type] > kMaxEdgeLabels) return false;
    if (layers_[type] == layer_count()) layer_labels_.push_back(label);
  }
  return true;
}

template <size_t kWords>
void SmallGraphs::FillTable(const Entry& entry, SymmetryFinder& finder) const {
  std::fill_n(entry.table, TableWords(entry), 0);
  const Table<kWords> table = TableOf<kWords>(entry);
  const uint32_t first = FirstVertexOf(entry);
  const auto moved = finder.Find(entry.graph);
  for (uint32_t v = 0; v < entry.size; ++v) {
    const uint32_t label = graph_.labels[first + v];
    if (label == RankedGraph::kRare) continue;
    table.holders(label).Add(v);
    // All else that is moved; or with no automorphism, `v` itself.
    std::copy_n(moved[v].words.begin(), kWords, table.guards(v).words.begin());
    table.guards(v).words[v / 64] ^= uint64_t{1} << v % 64;
    for (const auto [type, target] : graph_.arcs[first + v])
      table.neighbors(layers_[type], v).Add(target - first);
  }
}

}  // namespace lode::subgraph
