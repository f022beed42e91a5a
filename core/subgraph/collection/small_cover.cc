#include "core/subgraph/collection/small_cover.h"

#include <algorithm>
#include <array>

#include "base/afford.h"

namespace lode::subgraph {

// Appends the row's that are new.
template <size_t kWords>
void SmallCover::ListAdditions(const Pattern& pattern,
                               const SmallGraphs& graphs,
                               const SmallGraphs::Entry& entry,
                               Row<kWords> row) {
  const Table<kWords> table = graphs.TableOf<kWords>(entry);
  const uint32_t* const labels = &graph_.labels[graphs.FirstVertexOf(entry)];
  std::array<BitSet<kWords>, 64 * kWords> joined;  // By the pattern's vertex.
  std::array<uint8_t, 64 * kWords> owners;         // By image.
  for (uint32_t u = 0; u < pattern.size(); ++u) {
    joined[u] = {};
    owners[row.image(u)] = u;
  }
  for (const auto [from, to, label] : pattern.edges) {
    joined[from] |= Only<kWords>(row.image(to));
    joined[to] |= Only<kWords>(row.image(from));
  }
  for (uint32_t u = 0; u < pattern.size(); ++u) {
    for (uint32_t layer = 1; layer < graphs.layer_count(); ++layer) {
      auto ends = table.neighbors(layer, row.image(u)) - joined[u];
      while (ends.Any()) {
        const uint32_t end = TakeLowest(ends);
        const Way way = {layer, u,
                         row.used().Has(end) ? owners[end] : Way::kNew,
                         labels[end]};
        if (u < way.to && std::ranges::count(additions_, way) == 0)
          Append(additions_, way);
      }
    }
  }
}

bool SmallCover::IsCovered(const Node& node) {
  const MapList& list = node.parent->list.maps();
  const Way step =
      list.graphs().WayOf(node.parent->list.candidates()[node.place]);
  const auto is_in_all = [&](const Way& addition) {
    const auto lacks = [&](const auto&, const auto& table, auto row) {
      return !row.Ends(table, addition).Any();
    };
    return list.ForEachRun(node.place, [&](const MapList::Run& run) {
      return !list.ForEachRowBy(run, step, lacks);
    });
  };
  additions_.clear();
  bool is_covered = false;
  const auto try_row = [&](const auto& entry, const auto&, auto row) {
    const auto tried = std::ssize(additions_);
    ListAdditions(node.pattern, list.graphs(), entry, row);
    is_covered =
        std::any_of(additions_.begin() + tried, additions_.end(), is_in_all);
    return !is_covered && !context_.stopped();
  };
  list.ForEachRun(node.place, [&](const MapList::Run& first) {
    list.ForEachRowBy(first, step, try_row);
    return false;
  });
  return is_covered;
}

template <size_t kWords>
bool SmallCover::HasChild(const Table<kWords>& table, Row<kWords> row) const {
  return std::ranges::any_of(
      children_, [&](const Way& way) { return row.Ends(table, way).Any(); });
}

// As Reach has it, of an addition that is none of the node's ways. Of the types
// before the code's first, it minds those with an earlier label at an end, or
// an earlier one on the edge.
template <size_t kWords>
bool SmallCover::HasBeyondReach(const Node& node, const Table<kWords>& table,
                                Row<kWords> row, const Way& addition) const {
  using Set = BitSet<kWords>;
  Set ends = row.Ends(table, addition);
  const EdgeType& first = graph_.types[node.first_type];
  if (!ends.Any() || addition.to != Way::kNew || addition.label < first.from)
    return ends.Any();

  const SmallGraphs& graphs = node.list.maps().graphs();
  Set legs = {};
  for (const Way& way : ways_) legs |= row.Ends(table, way);
  legs -= row.used();
  Set barred = row.used();
  for (uint32_t label = 0; label < first.from; ++label)
    barred |= table.holders(label);
  while (ends.Any()) {
    Set front = Only<kWords>(TakeLowest(ends));
    Set seen = barred | front;
    while (!(front & legs).Any()) {
      if (!front.Any()) return true;
      const uint32_t v = TakeLowest(front);
      const bool is_like_root = table.holders(first.from).Has(v);
      for (uint32_t layer = 1; layer < graphs.layer_count(); ++layer) {
        Set fresh = table.neighbors(layer, v) - seen;
        if (graphs.LabelOf(layer) < first.label)
          fresh = is_like_root ? Set{} : fresh - table.holders(first.from);
        front |= fresh;
        seen |= fresh;
      }
    }
  }
  return false;
}

std::optional<Gain> SmallCover::FindLastingGain(const Node& node) {
  const MapList& list = node.list.maps();
  children_.clear();
  ways_.clear();
  for (const Candidate& candidate : node.list.candidates()) {
    if (candidate.support < graph_.min_support) continue;
    ways_.push_back(list.graphs().WayOf(candidate));
    if (candidate.is_tried) children_.push_back(ways_.back());
  }
  additions_.clear();
  list.ForEachRow([&](const auto& entry, const auto& table, auto row) {
    if (!HasChild(table, row)) return true;
    ListAdditions(node.pattern, list.graphs(), entry, row);
    return false;
  });
  for (const Way& addition : additions_) {
    const auto lasts = [&](const auto&, const auto& table, auto row) {
      return !HasChild(table, row) ||
             HasBeyondReach(node, table, row, addition);
    };
    if (context_.stopped()) break;
    if (std::ranges::count(ways_, addition) == 0 && list.ForEachRow(lasts))
      return Gain{1, addition.to == Way::kNew ? 1U : 0U};
  }
  return {};
}

}  // namespace lode::subgraph
