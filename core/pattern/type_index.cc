#include "core/pattern/type_index.h"

#include <algorithm>

#include "base/afford.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {
namespace {

// How much of each array a type has, and later where it goes on in each.
struct Extent {
  uint64_t words = 0;
  uint64_t sources = 0;
  uint64_t windows = 0;
  uint32_t last_source = RankedGraph::kRare;
  uint32_t last_degree = 0;
  uint32_t max_degree = 0;
  bool has_all_words = false;
};

// Calls `visit(type, place of the source, targets)` for each window.
template <typename Visit>
void ForEachWindow(const RankedGraph& graph, Visit visit) {
  for (uint32_t label = 0; label < graph.label_count(); ++label) {
    uint32_t place = 0;
    for (const uint32_t v : graph.holders[label]) {
      const std::span<const Arc> arcs = graph.arcs[v];
      for (auto arc = arcs.begin(); arc != arcs.end();) {
        const uint32_t type = arc->type;
        const uint32_t first = graph.holders.starts[graph.types[type].to];
        Window window = {(arc->target - first) / 32 * 32, 0};
        for (; arc != arcs.end() && arc->type == type &&
               arc->target - first - window.start < 32;
             ++arc)
          window.bits |= 1U << (arc->target - first - window.start);
        visit(type, place, window);
      }
      ++place;
    }
  }
}

}  // namespace

const SetWord& SearchForWord(PackedSet set, uint32_t index) {
  static constexpr SetWord kEmpty;
  const auto word = std::ranges::lower_bound(set, index, {}, &SetWord::index);
  return word != set.end() && word->index == index ? *word : kEmpty;
}

TypeIndex::TypeIndex(const RankedGraph& graph) {
  std::vector<Extent> extents = Filled<Extent>(graph.types.size());
  ForEachWindow(graph, [&](uint32_t type, uint32_t place, Window window) {
    Extent& extent = extents[type];
    extent.words += place / 64 != extent.last_source / 64 ? 1 : 0;
    extent.sources += place != extent.last_source ? 1 : 0;
    ++extent.windows;
    extent.last_degree =
        (place != extent.last_source ? 0 : extent.last_degree) +
        std::popcount(window.bits);
    extent.max_degree = std::max(extent.max_degree, extent.last_degree);
    extent.last_source = place;
  });

  MakeRoom(sources_.starts, extents.size());
  MakeRoom(first_rows_, extents.size());
  MakeRoom(max_degrees_, extents.size());
  Extent total;
  for (uint32_t type = 0; type < extents.size(); ++type) {
    const Extent own = extents[type];
    const size_t width =
        (graph.holders[graph.types[type].from].size() + 63) / 64;
    // With its empty words too, a set needs no search for a word.
    total.has_all_words = width <= 2 * own.sources;
    extents[type] = total;
    max_degrees_.push_back(own.max_degree);
    first_rows_.push_back(total.sources);
    total.words += total.has_all_words ? width : own.words;
    total.sources += own.sources;
    total.windows += own.windows;
    sources_.starts.push_back(total.words);
  }
  sources_.values = Filled<SetWord>(total.words);
  targets_.starts = Filled<uint64_t>(total.sources + 1);
  targets_.values = Filled<Window>(total.windows);

  ForEachWindow(graph, [&](uint32_t type, uint32_t place, Window window) {
    Extent& next = extents[type];
    if (place / 64 != next.last_source / 64) {
      next.words =
          next.has_all_words ? sources_.starts[type] + place / 64 : next.words;
      sources_.values[next.words++] = {
          0, place / 64,
          static_cast<uint32_t>(next.sources - first_rows_[type])};
    }
    sources_.values[next.words - 1].bits |= uint64_t{1} << (place % 64);
    next.sources += place != next.last_source ? 1 : 0;
    next.last_source = place;
    targets_.values[next.windows++] = window;
    targets_.starts[next.sources] = next.windows;
  });
  for (uint32_t type = 0; type < extents.size(); ++type) {
    if (!extents[type].has_all_words) continue;
    uint32_t index = 0;
    for (SetWord& word : sources_[type]) word.index = index++;
  }
}

}  // namespace lode::subgraph
