#include "core/pattern/type_index.h"

#include "base/afford.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {
namespace {

// How much of each array a type has, and later where it goes on in each.
struct Extent {
  uint64_t words = 0;
  uint64_t sources = 0;
  uint64_t arcs = 0;
  uint32_t last_source = RankedGraph::kRare;
  uint32_t first_target = 0;  // The first vertex of its label.
  bool has_all_words = false;
};

// Calls `visit(place of its source, arc)` for each arc.
template <typename Visit>
void ForEachArc(const RankedGraph& graph, Visit visit) {
  for (uint32_t label = 0; label < graph.label_count(); ++label) {
    uint32_t place = 0;
    for (const uint32_t v : graph.holders[label]) {
      for (const Arc& arc : graph.arcs[v]) visit(place, arc);
      ++place;
    }
  }
}

}  // namespace

TypeIndex::TypeIndex(const RankedGraph& graph) {
  std::vector<Extent> extents = Filled<Extent>(graph.types.size());
  ForEachArc(graph, [&](uint32_t place, const Arc& arc) {
    Extent& extent = extents[arc.type];
    extent.words += place / 64 != extent.last_source / 64 ? 1 : 0;
    extent.sources += place != extent.last_source ? 1 : 0;
    ++extent.arcs;
    extent.last_source = place;
  });

  MakeRoom(sources_.starts, extents.size());
  MakeRoom(first_rows_, extents.size());
  Extent total;
  for (uint32_t type = 0; type < extents.size(); ++type) {
    const Extent own = extents[type];
    const size_t width =
        (graph.holders[graph.types[type].from].size() + 63) / 64;
    // With its empty words too, a set needs no search for a word.
    total.has_all_words = width <= 2 * own.sources;
    total.first_target = graph.holders[graph.types[type].to][0];
    extents[type] = total;
    first_rows_.push_back(total.sources);
    total.words += total.has_all_words ? width : own.words;
    total.sources += own.sources;
    total.arcs += own.arcs;
    sources_.starts.push_back(total.words);
  }
  sources_.values = Filled<SetWord>(total.words);
  targets_.starts = Filled<uint64_t>(total.sources + 1);
  targets_.values = Filled<uint32_t>(total.arcs);

  ForEachArc(graph, [&](uint32_t place, const Arc& arc) {
    Extent& next = extents[arc.type];
    if (place / 64 != next.last_source / 64) {
      next.words = next.has_all_words ? sources_.starts[arc.type] + place / 64
                                      : next.words;
      sources_.values[next.words++] = {
          0, place / 64,
          static_cast<uint32_t>(next.sources - first_rows_[arc.type])};
    }
    sources_.values[next.words - 1].bits |= uint64_t{1} << (place % 64);
    next.sources += place != next.last_source ? 1 : 0;
    next.last_source = place;
    targets_.values[next.arcs++] = arc.target - next.first_target;
    targets_.starts[next.sources] = next.arcs;
  });
  for (uint32_t type = 0; type < extents.size(); ++type) {
    if (!extents[type].has_all_words) continue;
    uint32_t index = 0;
    for (SetWord& word : sources_[type]) word.index = index++;
  }
}

}  // namespace lode::subgraph
