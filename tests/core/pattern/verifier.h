// The definitions of docs/subgraphs.md, by brute force.

#ifndef LODE_TESTS_CORE_PATTERN_VERIFIER_H_
#define LODE_TESTS_CORE_PATTERN_VERIFIER_H_

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/graph/graph.h"
#include "core/pattern/pattern.h"

namespace lode::verifier {

using Occurrence = std::vector<VertexId>;
using Occurrences = std::set<Occurrence>;

// The least text of any renumbering, where vertex u shows as tags[u].
inline std::string CanonicalText(const Pattern& pattern,
                                 const std::vector<std::string>& tags) {
  std::vector<std::pair<std::string, uint32_t>> order;
  for (uint32_t u = 0; u < pattern.size(); ++u) {
    const auto degree =
        std::ranges::count_if(pattern.edges, [u](const PatternEdge& edge) {
          return edge.from == u || edge.to == u;
        });
    order.emplace_back(fmt::format("{}/{}", tags[u], degree), u);
  }
  std::ranges::sort(order);
  std::string text;
  for (const auto& [tag, u] : order) text += tag + " ";
  // Counts through the orders within each run of equal tags.
  const auto advance = [&] {
    for (auto first = order.begin(), last = first; first != order.end();
         first = last) {
      while (last != order.end() && last->first == first->first) ++last;
      if (std::next_permutation(first, last)) return true;
    }
    return false;
  };
  std::vector<PatternEdge> least;
  std::vector<uint32_t> places(order.size());
  do {
    for (uint32_t i = 0; i < order.size(); ++i) places[order[i].second] = i;
    std::vector<PatternEdge> edges = pattern.edges;
    for (auto& [from, to, label] : edges) {
      from = places[from];
      to = places[to];
      if (!pattern.is_directed && from > to) std::swap(from, to);
    }
    std::ranges::sort(edges);
    if (least.empty() || edges < least) least = edges;
  } while (advance());
  for (const auto& [from, to, label] : least)
    text += fmt::format("{}-{}:{} ", from, to, label);
  return text;
}

inline std::string CanonicalText(const Pattern& pattern) {
  std::vector<std::string> tags;
  tags.reserve(pattern.size());
  for (const uint32_t label : pattern.labels)
    tags.push_back(std::to_string(label));
  return CanonicalText(pattern, tags);
}

inline uint32_t Support(const Graph& graph, const Occurrences& all) {
  std::vector<std::set<uint32_t>> images(all.empty() ? 1 : all.begin()->size());
  for (const Occurrence& occurrence : all) {
    for (size_t u = 0; u < images.size(); ++u) {
      images[u].insert(graph.is_collection() ? graph.graph_of(occurrence[u])
                                             : occurrence[u]);
    }
  }
  return std::ranges::min(images, {}, &std::set<uint32_t>::size).size();
}

struct Shape {
  Pattern pattern;
  Occurrences occurrences;
  uint32_t best_child = 0;  // The highest support with one more edge.
};

inline bool Joins(const Pattern& pattern, uint32_t from, uint32_t to) {
  return std::ranges::any_of(pattern.edges, [&](const PatternEdge& edge) {
    return (edge.from == from && edge.to == to) ||
           (!pattern.is_directed && edge.from == to && edge.to == from);
  });
}

// Each way in which an occurrence has one more edge. Either end may be new.
inline std::map<Growth, Occurrences> Grow(const Graph& graph,
                                          const Shape& shape) {
  std::map<Growth, Occurrences> grown;
  for (const Occurrence& at : shape.occurrences) {
    for (uint32_t u = 0; u < at.size(); ++u) {
      for (size_t i = 0; i < graph.neighbors(at[u]).size(); ++i) {
        const VertexId v = graph.neighbors(at[u])[i];
        const auto to =
            static_cast<uint32_t>(std::ranges::find(at, v) - at.begin());
        Occurrence longer = at;
        if (to == at.size()) longer.push_back(v);
        const auto add = [&](const PatternEdge& edge) {
          if (edge.label != kNoEdge &&
              !Joins(shape.pattern, edge.from, edge.to))
            grown[{edge, graph.label(v)}].insert(longer);
        };
        if (graph.is_directed()) {
          add({u, to, graph.out_label(at[u], i)});
          add({to, u, graph.in_label(at[u], i)});
        } else {
          add({u, to, graph.edge_label(at[u], i)});
        }
      }
    }
  }
  return grown;
}

// Every connected pattern within the limits that occurs at all.
inline std::vector<Shape> AllShapes(const Graph& graph, size_t max_edges,
                                    size_t max_vertices) {
  std::vector<Shape> shapes(graph.vertex_label_names().size());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    shapes[graph.label(v)].pattern.labels = {graph.label(v)};
    shapes[graph.label(v)].pattern.is_directed = graph.is_directed();
    shapes[graph.label(v)].occurrences.insert({v});
  }
  std::erase_if(shapes,
                [](const Shape& shape) { return shape.occurrences.empty(); });
  std::set<std::string> seen;
  for (size_t i = 0;
       i < shapes.size() && shapes[i].pattern.edges.size() < max_edges; ++i) {
    for (auto& [growth, occurrences] : Grow(graph, shapes[i])) {
      Pattern pattern = shapes[i].pattern;
      pattern.Grow(growth);
      if (growth.edge.from == pattern.size())
        pattern.labels.push_back(growth.to_label);
      if (pattern.size() > max_vertices) continue;
      shapes[i].best_child =
          std::max(shapes[i].best_child, Support(graph, occurrences));
      if (seen.insert(CanonicalText(pattern)).second)
        shapes.push_back({pattern, std::move(occurrences)});
    }
  }
  return shapes;
}

inline bool IsOccurrence(const Graph& graph, const Pattern& pattern,
                         std::span<const VertexId> at) {
  const auto has_edge = [&](const PatternEdge& edge) {
    const std::span<const VertexId> around = graph.neighbors(at[edge.from]);
    const size_t place =
        std::ranges::find(around, at[edge.to]) - around.begin();
    return place < around.size() &&
           (pattern.is_directed
                ? graph.out_label(at[edge.from], place)
                : graph.edge_label(at[edge.from], place)) == edge.label;
  };
  return std::set(at.begin(), at.end()).size() == pattern.size() &&
         std::ranges::equal(at, pattern.labels, {},
                            [&](VertexId v) { return graph.label(v); }) &&
         std::ranges::all_of(pattern.edges, has_edge);
}

}  // namespace lode::verifier

#endif  // LODE_TESTS_CORE_PATTERN_VERIFIER_H_
