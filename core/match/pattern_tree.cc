#include "core/match/pattern_tree.h"

#include <algorithm>
#include <ranges>
#include <tuple>

#include <absl/container/flat_hash_map.h>

#include "base/afford.h"

namespace lode::match {
namespace {

constexpr uint32_t kUnplaced = PatternTree::kNone;

// The same pattern in the order in which to place it, with each edge's `from`
// placed before. An edge that closes a cycle comes as soon as it can, as it
// only rules places out; and else the one to the rarest label.
Pattern InSearchOrder(const Pattern& pattern) {
  auto links = Rows<PatternEdge>::Group(pattern.size(), [&](auto add) {
    for (const auto [from, to, label] : pattern.edges) {
      add(from, PatternEdge{from, to, label});
      add(to, PatternEdge{to, from, subgraph::Reversed(label)});
    }
  });
  Pattern ordered;
  auto places = Filled(pattern.size(), kUnplaced);
  std::vector<PatternEdge> frontier;
  const auto place = [&](uint32_t u, uint32_t parent) {
    places[u] = ordered.size();
    ordered.labels.push_back(pattern.labels[u]);
    std::erase_if(frontier, [&](const auto& edge) { return edge.to == u; });
    std::ranges::sort(links[u], {},
                      [&](const auto& edge) { return places[edge.to]; });
    for (const PatternEdge& edge : links[u]) {
      if (places[edge.to] == kUnplaced) {
        frontier.push_back(edge);
      } else if (edge.to != parent) {
        ordered.edges.push_back({places[u], places[edge.to], edge.label});
      }
    }
  };
  place(std::ranges::min(std::views::iota(0U, pattern.size()), {},
                         [&](uint32_t u) {
                           return std::pair(pattern.labels[u],
                                            ~links[u].size());
                         }),
        kUnplaced);
  while (!frontier.empty()) {
    const PatternEdge next =
        std::ranges::min(frontier, {}, [&](const PatternEdge& edge) {
          return std::tuple(pattern.labels[edge.to], edge.label,
                            ~places[edge.from], ~links[edge.to].size());
        });
    ordered.edges.push_back({places[next.from], ordered.size(), next.label});
    place(next.to, next.from);
  }
  return ordered;
}

}  // namespace

PatternTree::PatternTree(const subgraph::RankedGraph& graph,
                         std::vector<Member> all, const SearchContext& context)
    : members(std::move(all)), roots(Filled(graph.label_count(), kNone)) {
  const auto add_node = [&](uint32_t parent) {
    Append(parents, parent);
    return static_cast<uint32_t>(parents.size() - 1);
  };
  // From the node before, and the step's `from`, `to` and `type`.
  absl::flat_hash_map<std::tuple<uint32_t, uint32_t, uint32_t, uint32_t>,
                      uint32_t>
      nodes;
  for (const Member& member : members) {
    if (context.stopped()) return;
    const Pattern path = InSearchOrder(member.pattern);
    uint32_t& root = roots[path.labels[0]];
    if (root == kNone) root = add_node(kNone);
    uint32_t node = root;
    for (const PatternEdge& edge : path.edges) {
      MakeRoomInTable(nodes);
      const auto [entry, is_new] = nodes.try_emplace(
          std::tuple(node, edge.from, edge.is_forward() ? kNone : edge.to,
                     graph.TypeOf(path, edge)));
      if (is_new) entry->second = add_node(node);
      node = entry->second;
    }
    Append(ends, node);
  }

  steps = Rows<Step>::Group(parents.size(), [&](auto add) {
    for (const auto& [key, node] : nodes) {
      const auto [parent, from, to, type] = key;
      add(parent, Step{from, to, type, node});
    }
  });
  ending = Rows<uint32_t>::Group(parents.size(), [&](auto add) {
    for (uint32_t member = 0; member < ends.size(); ++member)
      add(ends[member], member);
  });
  // A node comes after its parent.
  ends_below = Filled<uint32_t>(parents.size());
  for (size_t node = parents.size(); node-- > 0;) {
    std::ranges::sort(steps[node], {}, &Step::node);
    ends_below[node] += ending[node].empty() ? 0 : 1;
    if (parents[node] != kNone) ends_below[parents[node]] += ends_below[node];
  }
}

}  // namespace lode::match
