#include "core/pattern/growths.h"

#include <algorithm>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

auto AllTypes(const RankedGraph& graph, const Pattern& pattern) {
  return [&](uint32_t v) { return graph.TypesFrom(pattern.labels[v]); };
}

template <typename Types>
std::vector<Growth> Rightmost(const RankedGraph& graph, const Pattern& code,
                              const Bounds& bounds,
                              const PatternOptions& options, Types types_at) {
  std::vector<Growth> growths;
  if (!options.HasRoom(code, /*new_vertex=*/false)) return growths;
  const uint32_t first_type = code.edges.empty()
                                  ? graph.first_types[code.labels[0]]
                                  : graph.TypeOf(code, code.edges[0]);
  const uint32_t last = code.size() - 1;
  const auto add_at = [&](uint32_t v, uint32_t least_type, bool may_close) {
    for (const uint32_t type : types_at(v)) {
      if (type < least_type || graph.Earlier(type) < first_type) continue;
      const auto [from, label, to] = graph.types[type];
      if (options.HasRoom(code, /*new_vertex=*/true, label)) {
        Append(growths, {{v, last + 1, label}, to});
      }
      if (may_close && to == code.labels[last] &&
          options.HasRoom(code, /*new_vertex=*/false, label))
        Append(growths, {{last, v, Reversed(label)}, from});
    }
  };

  if (options.HasRoom(code, /*new_vertex=*/true)) add_at(last, 0, false);
  const bool has_closed =
      !code.edges.empty() && !code.edges.back().is_forward();
  uint32_t below = last;
  for (const PatternEdge& edge : code.edges | std::views::reverse) {
    if (!edge.is_forward() || edge.to != below) continue;
    add_at(edge.from, graph.TypeOf(code, edge),
           below != last && (!has_closed || edge.from > code.edges.back().to));
    below = edge.from;
  }
  std::erase_if(growths, [&](const Growth& growth) {
    return !bounds.Allows(code, growth);
  });
  return growths;
}

template <typename Types>
std::vector<Growth> Anywhere(const RankedGraph& graph, const Pattern& pattern,
                             const PatternOptions& options, Types types_at) {
  std::vector<Growth> growths;
  if (!options.HasRoom(pattern, /*new_vertex=*/false)) return growths;
  std::vector<bool> joined;
  for (uint32_t v = 0; v < pattern.size(); ++v) {
    joined.assign(pattern.size(), false);
    for (const PatternEdge& edge : pattern.edges) {
      if (edge.from == v || edge.to == v)
        joined[edge.from + edge.to - v] = true;
    }
    for (const uint32_t type : types_at(v)) {
      const auto [from, label, to] = graph.types[type];
      if (!options.HasRoom(pattern, /*new_vertex=*/false, label)) continue;
      if (options.HasRoom(pattern, /*new_vertex=*/true)) {
        Append(growths, {{v, pattern.size(), label}, to});
      }
      for (uint32_t u = 0; u < v; ++u) {
        if (!joined[u] && pattern.labels[u] == to)
          Append(growths, {{v, u, label}, to});
      }
    }
  }
  return growths;
}

template <typename Types>
std::vector<Growth> Opposite(const RankedGraph& graph, const Pattern& pattern,
                             const PatternOptions& options, Types types_at) {
  std::vector<Growth> growths;
  if (!graph.is_directed || !options.HasRoom(pattern, /*new_vertex=*/false))
    return growths;
  for (const PatternEdge& edge : pattern.edges) {
    for (const uint32_t type : types_at(edge.from)) {
      const auto [from, label, to] = graph.types[type];
      if (to == pattern.labels[edge.to] &&
          graph.links.Reciprocates(label, edge.label))
        Append(growths, {{edge.from, edge.to, label}, to});
    }
  }
  return growths;
}

}  // namespace

std::vector<Growth> RightmostGrowths(const RankedGraph& graph,
                                     const Pattern& code, const Bounds& bounds,
                                     const PatternOptions& options) {
  return Rightmost(graph, code, bounds, options, AllTypes(graph, code));
}

std::vector<Growth> RightmostGrowths(const RankedGraph& graph,
                                     const Pattern& code, const Bounds& bounds,
                                     const PatternOptions& options,
                                     TypesAt types_at) {
  return Rightmost(graph, code, bounds, options, types_at);
}

std::vector<Growth> AllGrowths(const RankedGraph& graph, const Pattern& pattern,
                               const PatternOptions& options) {
  return Anywhere(graph, pattern, options, AllTypes(graph, pattern));
}

std::vector<Growth> AllGrowths(const RankedGraph& graph, const Pattern& pattern,
                               const PatternOptions& options,
                               TypesAt types_at) {
  return Anywhere(graph, pattern, options, types_at);
}

std::vector<Growth> Reciprocations(const RankedGraph& graph,
                                   const Pattern& pattern,
                                   const PatternOptions& options) {
  return Opposite(graph, pattern, options, AllTypes(graph, pattern));
}

std::vector<Growth> Reciprocations(const RankedGraph& graph,
                                   const Pattern& pattern,
                                   const PatternOptions& options,
                                   TypesAt types_at) {
  return Opposite(graph, pattern, options, types_at);
}

Pattern Grown(Pattern pattern, const Growth& growth) {
  const auto [from, to, label] = growth.edge;
  std::erase_if(pattern.edges,
                [ends = std::minmax(from, to)](const PatternEdge& edge) {
                  return std::minmax(edge.from, edge.to) == ends;
                });
  pattern.Grow(growth);
  return pattern;
}

}  // namespace lode::subgraph
