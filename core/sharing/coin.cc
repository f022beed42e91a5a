#include "core/sharing/coin.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "core/search/arena.h"
#include "core/search/parallel.h"
#include "core/sharing/word_sets.h"

namespace lode {
namespace sharing {
namespace {

// Vertices with few items go first: their trees are small, and they cut off
// much of the larger trees that follow.
bool IsEarlierRoot(const Graph& graph, VertexId a, VertexId b) {
  return std::pair(graph.items(a).size(), a) <
         std::pair(graph.items(b).size(), b);
}

// Walks the DFS itemset tree of one root after another. For one thread.
class Coin {
 public:
  Coin(const Graph& graph, const IssOptions& options)
      : graph_(graph),
        options_(options),
        places_(Filled(graph.vertex_count(), kNone)),
        bits_(Filled(graph.item_count(), kNone)) {}

  void Walk(VertexId root, SearchContext& context, Collector<Iss>& results) {
    root_ = root;
    const std::span<const ItemId> items = graph_.items(root);
    width_ = WordsFor(items.size());
    for (uint32_t bit = 0; bit < items.size(); ++bit) bits_[items[bit]] = bit;

    const uint32_t start = Meet(root);
    Visit(start, {}, ItemsOf(start), context, results);

    for (const ItemId item : items) bits_[item] = kNone;
    for (const Vertex& vertex : met_) places_[vertex.id] = kNone;
    met_.clear();
    items_.clear();
  }

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  enum class Role : uint8_t { kOutside, kBorder, kInside, kTooFewItems };

  // A vertex that this root's tree has met.
  struct Vertex {
    VertexId id;
    Role role;
    std::vector<uint64_t> visited;  // Itemsets, one after another.
  };

  ConstWords ItemsOf(uint32_t place) const {
    return ConstWords(items_).subspan(place * width_, width_);
  }

  // The vertex's place in met_.
  uint32_t Meet(VertexId v) {
    if (places_[v] != kNone) return places_[v];
    MakeRoom(items_, width_);
    items_.resize(items_.size() + width_);
    const Words items = Words(items_).last(width_);
    for (const ItemId item : graph_.items(v)) {
      if (bits_[item] != kNone) AddBit(items, bits_[item]);
    }
    const bool enough = CountCommon(items, items) >= options_.min_items;
    Append(met_, {v, enough ? Role::kOutside : Role::kTooFewItems, {}});
    if (enough && IsEarlierRoot(graph_, v, root_)) {
      MakeRoom(met_.back().visited, width_);
      met_.back().visited.assign(items.begin(), items.end());
    }
    return places_[v] = static_cast<uint32_t>(met_.size() - 1);
  }

  bool WasVisited(uint32_t place, ConstWords itemset) const {
    const ConstWords table = met_[place].visited;
    for (size_t at = table.size(); at > 0; at -= width_) {
      if (Includes(table.subspan(at - width_, width_), itemset)) return true;
    }
    return false;
  }

  // Takes in the entry, and all that can then be reached without losing an
  // item. False if that meets a vertex where the table rules the itemset out.
  bool Absorb(size_t first_new, ConstWords itemset) {
    for (size_t i = first_new; i < inside_.size(); ++i) {
      if (WasVisited(inside_[i], itemset)) return false;
      for (const VertexId v : graph_.neighbors(met_[inside_[i]].id)) {
        if (graph_.items(v).size() < options_.min_items) continue;
        const uint32_t place = Meet(v);
        if (met_[place].role == Role::kInside) {
          // Counted once: from the end that is taken in later.
          edge_count_ += arrivals_[place] < i ? 1 : 0;
        } else if (met_[place].role == Role::kOutside) {
          Consider(place, itemset);
        }
      }
    }
    return true;
  }

  // Puts a neighbour of the subgraph inside it, on its border, or neither.
  void Consider(uint32_t place, ConstWords itemset) {
    if (Includes(ItemsOf(place), itemset)) {
      while (arrivals_.size() <= place) Append(arrivals_, 0);
      arrivals_[place] = inside_.size();
      SetRole(place, Role::kInside);
      Append(inside_, place);
    } else if (CountCommon(ItemsOf(place), itemset) >= options_.min_items) {
      SetRole(place, Role::kBorder);
      Append(border_, place);
    }
  }

  void SetRole(uint32_t place, Role role) {
    Append(undo_, {place, met_[place].role});
    met_[place].role = role;
  }

  // The tree node that adds `entry` to a subgraph whose border is
  // border_[from, to), and that shares `before`.
  void Visit(uint32_t entry, std::pair<size_t, size_t> old_border,
             ConstWords before, SearchContext& context,
             Collector<Iss>& results) {
    const Arena::Scope scope(arena_);
    const Words itemset = arena_.Allocate<uint64_t>(width_);
    Intersect(before, ItemsOf(entry), itemset);
    if (WasVisited(entry, itemset)) return;
    context.AddCandidates(1);

    const size_t first_inside = inside_.size();
    const size_t first_border = border_.size();
    const size_t first_undo = undo_.size();
    const uint64_t edge_count = edge_count_;
    if (first_inside == 0) Consider(entry, itemset);
    for (size_t i = old_border.first; i < old_border.second; ++i) {
      Consider(border_[i], itemset);
    }
    if (Absorb(first_inside, itemset)) {
      Report(itemset, results);
      const size_t last_border = border_.size();
      for (size_t i = first_border; i < last_border && !context.stopped();
           ++i) {
        Visit(border_[i], {first_border, last_border}, itemset, context,
              results);
      }
    }
    std::vector<uint64_t>& visited = met_[entry].visited;
    MakeRoom(visited, width_);
    visited.insert(visited.end(), itemset.begin(), itemset.end());

    for (; undo_.size() > first_undo; undo_.pop_back()) {
      met_[undo_.back().first].role = undo_.back().second;
    }
    inside_.resize(first_inside);
    border_.resize(first_border);
    edge_count_ = edge_count;
  }

  void Report(ConstWords itemset, Collector<Iss>& results) {
    if (edge_count_ < options_.min_edges ||
        !results.Wants(static_cast<double>(edge_count_))) {
      return;
    }
    results.Add([&]() -> const Iss& {
      iss_.items.clear();
      ForEachBit(itemset, [&](size_t bit) {
        iss_.items.push_back(graph_.items(root_)[bit]);
      });
      iss_.vertices.clear();
      MakeRoom(iss_.vertices, inside_.size());
      for (const uint32_t place : inside_) {
        iss_.vertices.push_back(met_[place].id);
      }
      std::ranges::sort(iss_.vertices);
      iss_.edge_count = edge_count_;
      return iss_;
    });
  }

  const Graph& graph_;
  const IssOptions options_;
  std::vector<uint32_t> places_;  // By vertex: its place in met_.
  std::vector<uint32_t> bits_;    // By item: its place among the root's.

  VertexId root_ = 0;
  size_t width_ = 0;  // Of an itemset, in words.
  std::vector<Vertex> met_;
  std::vector<uint64_t> items_;   // By place: what it shares with the root.
  std::vector<size_t> arrivals_;  // By place: where it stands in inside_.

  // The path from the root, as stacks.
  std::vector<uint32_t> inside_;
  std::vector<uint32_t> border_;
  std::vector<std::pair<uint32_t, Role>> undo_;
  uint64_t edge_count_ = 0;
  Arena arena_;
  Iss iss_;
};

}  // namespace
}  // namespace sharing

void FindIssByCoin(const Graph& graph, const IssOptions& options, Branch& root,
                   SearchContext& context, Collector<Iss>& results) {
  std::vector<VertexId> roots;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (graph.items(v).size() >= options.min_items) Append(roots, v);
  }
  WorkerLocal<sharing::Coin> walkers;
  root.Explore(
      roots.size(),
      [&](size_t i) {
        return graph.items(roots[i]).size() * graph.neighbors(roots[i]).size();
      },
      [&](size_t i, const Branch& branch) {
        if (!branch.owned()) return;
        walkers.Get(graph, options).Walk(roots[i], context, results);
      });
}

}  // namespace lode
