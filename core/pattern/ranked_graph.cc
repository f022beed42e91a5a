#include "core/pattern/ranked_graph.h"

#include <numeric>
#include <tuple>

#include <absl/container/flat_hash_map.h>

#include "base/afford.h"
#include "core/search/parallel.h"

namespace lode::subgraph {
namespace {

// Counts distinct units, graphs or vertices, which come one after another.
struct Tally {
  void Add(uint32_t unit) {
    support += unit != last ? 1 : 0;
    last = unit;
    ++uses;
  }

  uint32_t support = 0;
  uint32_t last = RankedGraph::kRare;
  uint64_t uses = 0;
};

// Lists in `ids` the labels that reach the support, rarest first.
void ListFrequent(const std::vector<Tally>& tallies, uint64_t min_support,
                  std::vector<LabelId>& ids) {
  for (LabelId id = 0; id < tallies.size(); ++id) {
    if (tallies[id].support >= min_support) Append(ids, id);
  }
  std::ranges::stable_sort(ids, {},
                           [&](LabelId id) { return tallies[id].uses; });
}

// The place in `ids` of each of `count` labels.
std::vector<uint32_t> RanksIn(std::span<const LabelId> ids, size_t count) {
  std::vector<uint32_t> ranks = Filled(count, RankedGraph::kRare);
  for (uint32_t rank = 0; rank < ids.size(); ++rank) ranks[ids[rank]] = rank;
  return ranks;
}

// Tallies the types of arcs, each in a slot of its own.
class TypeTallies {
 public:
  struct Slot {
    EdgeType type;
    uint32_t support = 0;
    uint32_t last_unit = RankedGraph::kRare;
  };

  // Where the types that there could be are no more than the arcs, a slot is
  // found without hashing.
  TypeTallies(uint64_t labels, uint64_t edge_labels, uint64_t arcs)
      : labels_(labels),
        edge_labels_(edge_labels),
        is_table_(labels * labels <= arcs / std::max<uint64_t>(edge_labels, 1)),
        slots_(Filled<Slot>(is_table_ ? labels * labels * edge_labels : 0)) {}

  // Units come one after another.
  uint32_t Add(const EdgeType& type, uint32_t unit) {
    const uint32_t place = PlaceOf(type);
    Slot& slot = slots_[place];
    slot = {type, slot.support + (unit != slot.last_unit ? 1 : 0), unit};
    return place;
  }

  uint32_t PlaceOf(const EdgeType& type) {
    const auto [from, label, to] = type;
    if (is_table_) {
      const uint32_t number = label % LinkLabel(LinkKind::kEven, 0);
      return (from * edge_labels_ + number) * labels_ + to;
    }
    MakeRoomInTable(places_);
    const auto [entry, is_new] =
        places_.try_emplace({from, label, to}, slots_.size());
    if (is_new) Append(slots_, {});
    return entry->second;
  }

  uint32_t PlaceOfReverse(const EdgeType& type) {
    return PlaceOf({type.to, Reversed(type.label), type.from});
  }

  const std::vector<Slot>& slots() const { return slots_; }

 private:
  const uint64_t labels_;
  const uint64_t edge_labels_;
  const bool is_table_;
  std::vector<Slot> slots_;
  absl::flat_hash_map<std::tuple<uint32_t, uint32_t, uint32_t>, uint32_t>
      places_;
};

class Ranker {
 public:
  Ranker(RankedGraph& ranked, bool ignore_labels, const Selection& selection)
      : ranked_(ranked),
        graph_(ranked.source),
        ignore_labels_(ignore_labels),
        selection_(selection) {}

  void Run() {
    ranked_.graphs = Filled<uint32_t>(graph_.vertex_count());
    for (uint32_t g = 0; g < graph_.graph_count(); ++g) {
      for (const VertexId v : graph_.vertices_of(g)) ranked_.graphs[v] = g;
    }
    RankLabels();
    NumberVertices();
    TypeTallies tallies(
        ranked_.label_count(), edge_label_count_,
        std::min<uint64_t>(2 * graph_.edge_count(), RankedGraph::kRare));
    FindArcs(tallies);
    KeepArcs(ListTypes(tallies));
  }

 private:
  uint32_t Unit(uint32_t v) const {
    return ranked_.is_collection ? ranked_.graphs[v] : v;
  }
  LabelId Label(VertexId v) const {
    return ignore_labels_ ? kNoLabel : graph_.label(v);
  }
  // Each kind of edge has its own run of the source's labels.
  LabelId EdgeLabel(VertexId v, size_t place) const {
    const LabelId label =
        ignore_labels_ ? kNoLabel : graph_.edge_label(v, place);
    if (selection_.edge_kinds.empty()) return label;
    const EdgeKind kind =
        selection_.edge_kinds[graph_.arrays().neighbors.starts[v] + place];
    return FirstOf(kind) + label;
  }
  LabelId FirstOf(EdgeKind kind) const {
    return static_cast<LabelId>(kind) * graph_.edge_label_names().size();
  }
  uint32_t VertexRank(VertexId v) const {
    return IsSkipped(v) ? RankedGraph::kRare : vertex_ranks_[Label(v)];
  }
  bool IsSkipped(VertexId v) const {
    return !selection_.skipped_graphs.empty() &&
           selection_.skipped_graphs[ranked_.graphs[v]];
  }

  void RankEdgeLabels(const std::vector<Tally>& tallies) {
    std::vector<LabelId>& ids = ranked_.edge_label_ids;
    ListFrequent(tallies, ranked_.min_support, ids);
    if (!selection_.edge_kinds.empty()) {
      std::erase_if(
          ids, [&](LabelId id) { return id >= FirstOf(EdgeKind::kLongRing); });
      const auto bridges = std::ranges::stable_partition(
          ids, [&](LabelId id) { return id < FirstOf(EdgeKind::kBridge); });
      ranked_.ring_label_count = ids.size() - bridges.size();
    }
    edge_ranks_ = RanksIn(ids, tallies.size());
    edge_label_count_ = ids.size();
    for (LabelId& id : ids) id %= graph_.edge_label_names().size();
  }

  // Each way in which a directed pattern can lie between `v` and a neighbour.
  template <typename Visit>
  void ForEachLink(VertexId v, size_t place, Visit visit) const {
    const auto seen = [&](LabelId label) {
      return ignore_labels_ && label != kNoEdge ? kNoLabel : label;
    };
    const Link all = {seen(graph_.out_label(v, place)),
                      seen(graph_.in_label(v, place))};
    visit(all);
    if (!all.is_two_way()) return;
    visit(Link{all.ahead, kNoEdge});
    visit(Link{kNoEdge, all.back});
  }

  void RankLinks() {
    absl::flat_hash_map<Link, Tally> tallies;
    for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
      for (size_t i = 0; i < graph_.neighbors(v).size() && !IsSkipped(v); ++i) {
        ForEachLink(v, i, [&](const Link& link) {
          MakeRoomInTable(tallies);
          tallies[link.Upright()].Add(Unit(v));
        });
      }
    }
    std::vector<Link> links;
    for (const auto& [link, tally] : tallies) {
      if (tally.support >= ranked_.min_support) Append(links, link);
    }
    std::ranges::sort(links, {}, [&](const Link& link) {
      return std::pair(tallies.at(link).uses, link);
    });
    edge_label_count_ = 2 * links.size();
    ranked_.links = LinkTable(std::move(links));
  }

  void RankLabels() {
    const size_t kinds = selection_.edge_kinds.empty() ? 1 : 3;
    auto of_vertices = Filled<Tally>(graph_.vertex_label_names().size());
    auto of_edges = Filled<Tally>(kinds * graph_.edge_label_names().size());
    for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
      if (IsSkipped(v)) continue;
      of_vertices[Label(v)].Add(Unit(v));
      if (ranked_.is_directed) continue;
      for (size_t i = 0; i < graph_.neighbors(v).size(); ++i) {
        of_edges[EdgeLabel(v, i)].Add(Unit(v));
      }
    }
    if (ranked_.is_directed) {
      RankLinks();
    } else {
      RankEdgeLabels(of_edges);
    }
    std::vector<LabelId>& ids = ranked_.vertex_label_ids;
    ListFrequent(of_vertices, ranked_.min_support, ids);
    const auto focus = std::ranges::find_first_of(ids, selection_.focus_labels);
    if (focus != ids.end()) std::rotate(ids.begin(), focus, focus + 1);
    vertex_ranks_ = RanksIn(ids, of_vertices.size());
    for (const LabelId id : ranked_.vertex_label_ids) {
      Append(ranked_.label_supports, of_vertices[id].support);
    }
  }

  void NumberVertices() {
    Afford(sizeof(uint64_t) * ranked_.vertex_label_ids.size() +
           4 * sizeof(uint32_t) * graph_.vertex_count());
    ranked_.holders =
        Rows<uint32_t>::Group(ranked_.vertex_label_ids.size(), [&](auto add) {
          for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
            const uint32_t rank = VertexRank(v);
            if (rank != RankedGraph::kRare) add(rank, v);
          }
        });
    std::vector<uint32_t>& held = ranked_.holders.values;
    if (ranked_.is_collection) {
      ranked_.originals.resize(graph_.vertex_count());
      std::iota(ranked_.originals.begin(), ranked_.originals.end(), 0);
    } else {
      ranked_.originals = held;
      std::iota(held.begin(), held.end(), 0);
    }
    numbers_.assign(graph_.vertex_count(), RankedGraph::kRare);
    for (const uint32_t v : held) numbers_[ranked_.originals[v]] = v;
    ranked_.labels.reserve(ranked_.originals.size());
    for (const VertexId v : ranked_.originals) {
      ranked_.labels.push_back(VertexRank(v));
    }
  }

  // For now, an arc's type is its place among the tallies.
  void FindArcs(TypeTallies& tallies) {
    const auto add_arc = [&](uint32_t v, uint32_t label, uint32_t target) {
      static_assert(LinkTable::kAbsent == RankedGraph::kRare);
      if (label == RankedGraph::kRare) return;
      const EdgeType type = {ranked_.labels[v], label, ranked_.labels[target]};
      ranked_.arcs.values.push_back({tallies.Add(type, Unit(v)), target});
    };
    MakeRoom(ranked_.arcs.values, 2 * graph_.edge_count());
    MakeRoom(ranked_.arcs.starts, ranked_.originals.size());
    for (uint32_t v = 0; v < ranked_.originals.size(); ++v) {
      const VertexId original = ranked_.originals[v];
      const std::span<const VertexId> around = graph_.neighbors(original);
      for (size_t i = 0; i < around.size(); ++i) {
        const uint32_t target = numbers_[around[i]];
        if (std::max(ranked_.labels[v], target) == RankedGraph::kRare) continue;
        if (ranked_.is_directed) {
          ForEachLink(original, i, [&](const Link& link) {
            MakeRoom(ranked_.arcs.values, 1);
            add_arc(v, ranked_.links.LabelOf(link), target);
          });
        } else {
          add_arc(v, edge_ranks_[EdgeLabel(original, i)], target);
        }
      }
      ranked_.arcs.EndRow();
    }
  }

  // Returns the type at each place of the tallies, or kRare.
  std::vector<uint32_t> ListTypes(TypeTallies& tallies) {
    const std::vector<TypeTallies::Slot>& slots = tallies.slots();
    struct Frequent {
      EdgeType type;
      uint32_t place;
      uint32_t reverse;
    };
    std::vector<Frequent> frequent;
    const uint64_t least = std::max<uint64_t>(ranked_.min_support, 1);
    for (uint32_t place = 0; place < slots.size(); ++place) {
      if (slots[place].support < least) continue;
      const uint32_t reverse = tallies.PlaceOfReverse(slots[place].type);
      if (slots[reverse].support >= least)
        Append(frequent, {slots[place].type, place, reverse});
    }
    if (!std::ranges::is_sorted(frequent, {}, &Frequent::type))
      std::ranges::sort(frequent, {}, &Frequent::type);

    auto type_at = Filled(slots.size(), RankedGraph::kRare);
    MakeRoom(ranked_.types, frequent.size());
    MakeRoom(ranked_.reverses, frequent.size());
    ranked_.first_types = Filled<uint32_t>(ranked_.label_count() + 1);
    for (const Frequent& each : frequent) {
      type_at[each.place] = ranked_.types.size();
      ranked_.types.push_back(each.type);
      ++ranked_.first_types[each.type.from + 1];
    }
    std::partial_sum(ranked_.first_types.begin(), ranked_.first_types.end(),
                     ranked_.first_types.begin());
    for (const Frequent& each : frequent)
      ranked_.reverses.push_back(type_at[each.reverse]);
    return type_at;
  }

  void KeepArcs(const std::vector<uint32_t>& type_at) {
    Rows<Arc>& arcs = ranked_.arcs;
    size_t kept = 0;
    for (size_t v = 0, next = 0; v < arcs.size(); ++v) {
      for (; next < arcs.starts[v + 1]; ++next) {
        const Arc arc = {type_at[arcs.values[next].type],
                         arcs.values[next].target};
        if (arc.type != RankedGraph::kRare) arcs.values[kept++] = arc;
      }
      arcs.starts[v + 1] = kept;
    }
    arcs.values.resize(kept);
    constexpr size_t kVerticesOfATask = 1024;
    Isolated([&] {
      ParallelFor(arcs.size() / kVerticesOfATask + 1, [&](size_t task) {
        const size_t end = std::min(arcs.size(), (task + 1) * kVerticesOfATask);
        for (size_t v = task * kVerticesOfATask; v < end; ++v) {
          if (!std::ranges::is_sorted(arcs[v])) std::ranges::sort(arcs[v]);
        }
      });
    });
  }

  RankedGraph& ranked_;
  const Graph& graph_;
  const bool ignore_labels_;
  const Selection& selection_;
  std::vector<uint32_t> vertex_ranks_;  // By LabelId.
  std::vector<uint32_t> edge_ranks_;    // By LabelId.
  std::vector<uint32_t> numbers_;       // By VertexId, or kRare.
  uint64_t edge_label_count_ = 0;       // A link has two, one from each end.
};

}  // namespace

RankedGraph::RankedGraph(const Graph& graph, bool ignore_labels,
                         uint64_t min_support, const Selection& selection)
    : source(graph),
      is_collection(graph.is_collection()),
      is_directed(graph.is_directed() && !selection.ignore_directions),
      min_support(min_support) {
  Ranker(*this, ignore_labels, selection).Run();
  if (!is_collection) by_type = TypeIndex(*this);
}

std::optional<Pattern> RankedGraph::Rank(Pattern pattern) const {
  for (uint32_t& label : pattern.labels) {
    label =
        std::ranges::find(vertex_label_ids, label) - vertex_label_ids.begin();
    if (label == label_count()) return {};
  }
  if (is_directed) {
    std::optional<Pattern> folded = links.Fold(pattern);
    if (!folded) return {};
    pattern = *std::move(folded);
  }
  for (auto& [from, to, label] : pattern.edges) {
    if (!is_directed)
      label = std::ranges::find(edge_label_ids, label) - edge_label_ids.begin();
    if (!std::ranges::binary_search(
            types, EdgeType{pattern.labels[from], label, pattern.labels[to]}))
      return {};
  }
  return pattern;
}

uint32_t RankedGraph::TypeOf(const Pattern& pattern,
                             const PatternEdge& edge) const {
  return TypeOf(
      {pattern.labels[edge.from], edge.label, pattern.labels[edge.to]});
}

uint32_t RankedGraph::TypeOf(const EdgeType& type) const {
  const auto key = [](const EdgeType& of) {
    return uint64_t{of.label} << 32 | of.to;
  };
  // Without branches, which could not be predicted.
  uint32_t found = first_types[type.from];
  for (uint32_t size = first_types[type.from + 1] - found; size > 1;
       size -= size / 2)
    found += key(types[found + size / 2]) <= key(type) ? size / 2 : 0;
  return found;
}

}  // namespace lode::subgraph
