// The definitions of docs/jobs.md, by brute force.

#ifndef LODE_TESTS_CORE_SHARING_VERIFIER_H_
#define LODE_TESTS_CORE_SHARING_VERIFIER_H_

#include <algorithm>
#include <iterator>
#include <set>
#include <vector>

#include "core/sharing/iss.h"

namespace lode::verifier {

using Itemset = std::vector<ItemId>;

inline Itemset Common(std::span<const ItemId> a, std::span<const ItemId> b) {
  Itemset common;
  std::ranges::set_intersection(a, b, std::back_inserter(common));
  return common;
}

// All that some vertices have in common. Any other itemset has the same
// holders as one of these, or none.
inline std::set<Itemset> Intersections(const Graph& graph, size_t min_items) {
  std::set<Itemset> all;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    std::set<Itemset> more = {Common(graph.items(v), graph.items(v))};
    for (const Itemset& old : all) more.insert(Common(old, graph.items(v)));
    std::erase_if(more, [&](const Itemset& x) { return x.size() < min_items; });
    all.merge(more);
  }
  return all;
}

inline std::vector<Iss> Components(const Graph& graph, const Itemset& itemset,
                                   size_t min_edges) {
  std::vector<bool> holds(graph.vertex_count());
  for (VertexId v = 0; v < holds.size(); ++v) {
    holds[v] = std::ranges::includes(graph.items(v), itemset);
  }
  std::vector<bool> seen(holds.size());
  std::vector<Iss> components;
  for (VertexId start = 0; start < holds.size(); ++start) {
    if (!holds[start] || seen[start]) continue;
    seen[start] = true;
    Iss iss = {Common(graph.items(start), graph.items(start)), {start}};
    for (size_t i = 0; i < iss.vertices.size(); ++i) {
      const VertexId u = iss.vertices[i];
      iss.items = Common(iss.items, graph.items(u));
      for (const VertexId v : graph.neighbors(u)) {
        if (!holds[v]) continue;
        if (u < v) ++iss.edge_count;
        if (!seen[v]) iss.vertices.push_back(v);
        seen[v] = true;
      }
    }
    std::ranges::sort(iss.vertices);
    if (iss.edge_count >= min_edges) components.push_back(iss);
  }
  return components;
}

inline std::vector<Iss> AllIss(const Graph& graph, const IssOptions& options) {
  std::vector<Iss> all;
  for (const Itemset& itemset : Intersections(graph, options.min_items)) {
    for (const Iss& iss : Components(graph, itemset, options.min_edges)) {
      if (iss.items == itemset) all.push_back(iss);
    }
  }
  return all;
}

inline std::vector<IssSet> AllIssSets(const Graph& graph,
                                      const IssSetsOptions& options) {
  std::vector<IssSet> all;
  for (const Itemset& itemset :
       Intersections(graph, options.subgraphs.min_items)) {
    IssSet set = {{}, Components(graph, itemset, options.subgraphs.min_edges)};
    if (set.subgraphs.size() < options.min_subgraphs) continue;
    set.items = set.subgraphs[0].items;
    for (const Iss& iss : set.subgraphs)
      set.items = Common(set.items, iss.items);
    set.SortSubgraphs();
    if (set.items == itemset) all.push_back(set);
  }
  return all;
}

}  // namespace lode::verifier

#endif  // LODE_TESTS_CORE_SHARING_VERIFIER_H_
