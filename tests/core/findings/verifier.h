// The definitions of docs/findings.md, by brute force.

#ifndef LODE_TESTS_CORE_FINDINGS_VERIFIER_H_
#define LODE_TESTS_CORE_FINDINGS_VERIFIER_H_

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "core/findings/scores.h"
#include "core/findings/shuffles.h"
#include "core/graph/graph.h"
#include "tests/support/mining.h"

namespace lode::verifier {

// The graph in which each vertex holds `items_of(vertex)`.
template <typename ItemsOf>
Graph WithItems(const Graph& graph, ItemsOf items_of) {
  Graph::Arrays arrays = graph.arrays();
  arrays.items.Clear();
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    for (const ItemId item : items_of(v)) arrays.items.values.push_back(item);
    arrays.items.EndRow();
  }
  return Must(Graph::FromArrays(std::move(arrays)));
}

inline Graph Dealt(const Graph& graph, const std::vector<VertexId>& dealing) {
  return WithItems(graph, [&](VertexId v) { return graph.items(dealing[v]); });
}

inline bool IsIgnored(const Graph& graph, const Focus& focus, ItemId item) {
  const uint64_t holders =
      std::ranges::count(graph.arrays().items.values, item);
  return std::ranges::count(focus.ignored_items, graph.item_names()[item]) >
             0 ||
         (focus.max_frequency &&
          holders > focus.max_frequency->Of(graph.vertex_count()));
}

template <typename Ids>
bool HasAll(const Ids& ids, const std::vector<std::string>& wanted,
            const NameTable& names) {
  return std::ranges::all_of(wanted, [&](const std::string& name) {
    return std::ranges::count(ids, *names.Find(name)) > 0;
  });
}

inline Surprise SurpriseOf(const Graph& graph, const std::vector<ItemId>& items,
                           uint64_t edges) {
  Surprise surprise;
  double sum = 0;
  double squares = 0;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (!std::ranges::includes(graph.items(v), items)) continue;
    const auto degree = static_cast<double>(graph.neighbors(v).size());
    sum += degree;
    squares += degree * degree;
    ++surprise.holders;
  }
  const double x =
      (sum * sum - squares) / (4 * static_cast<double>(graph.edge_count()));
  const auto e = static_cast<double>(edges);
  surprise.expected_edges = x;
  std::vector<uint32_t> holders(graph.item_count());
  for (const ItemId item : graph.arrays().items.values) ++holders[item];
  surprise.rarest_item =
      std::ranges::min(items, {}, [&](ItemId item) { return holders[item]; });
  surprise.value = e > x ? e * std::log(e / x) - (e - x) : 0;
  return surprise;
}

template <typename Result>
double Overlap(const Result& a, const Result& b) {
  const auto of_a = CoverOf(a);
  const auto of_b = CoverOf(b);
  std::set<uint32_t> either(of_a.begin(), of_a.end());
  either.insert(of_b.begin(), of_b.end());
  return static_cast<double>(of_a.size() + of_b.size() - either.size()) /
         static_cast<double>(either.size());
}

// Accepts the greedy choice from `all`, under any order of ties.
template <typename Result, typename Show>
void ExpectShortList(const std::vector<Result>& list,
                     const std::vector<Result>& all,
                     const SearchOptions& search, Show show) {
  constexpr double kSlack = 1e-9;
  ASSERT_LE(list.size(), search.top);
  ASSERT_TRUE(std::ranges::includes(Sorted(all, show), Sorted(list, show)));
  for (size_t i = 0; i < list.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      ASSERT_LE(list[i].score(), list[j].score());
      ASSERT_LE(Overlap(list[i], list[j]), *search.max_overlap)
          << show(list[i]);
    }
  }
  for (const Result& result : all) {
    if (list.size() == search.top &&
        result.score() <= list.back().score() + kSlack)
      continue;
    ASSERT_TRUE(std::ranges::any_of(
        list,
        [&](const Result& kept) {
          return kept.score() >= result.score() - kSlack &&
                 Overlap(kept, result) > *search.max_overlap;
        }))
        << show(result) << " is missing";
  }
}

}  // namespace lode::verifier

#endif  // LODE_TESTS_CORE_FINDINGS_VERIFIER_H_
