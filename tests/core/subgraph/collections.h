#ifndef LODE_TESTS_CORE_SUBGRAPH_COLLECTIONS_H_
#define LODE_TESTS_CORE_SUBGRAPH_COLLECTIONS_H_

#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "core/graph/builder.h"
#include "core/graph/random.h"
#include "core/pattern/frequent_subgraph.h"
#include "core/pattern/notation.h"

namespace lode {

// Vertex labels count from A, and edge labels are none, =, == and so on.
inline Graph CollectionOf(std::span<const Pattern> graphs) {
  GraphBuilder builder;
  if (graphs[0].is_directed) builder.KeepDirections();
  for (uint32_t g = 0; g < graphs.size(); ++g) {
    builder.SelectGraph(g);
    std::vector<VertexId> ids;
    for (const uint32_t label : graphs[g].labels) {
      ids.push_back(builder.AddVertex(std::to_string(1000 + ids.size())));
      builder.SetLabel(
          ids.back(),
          std::string(1 + label / 32, static_cast<char>('A' + label % 32)));
    }
    for (const auto [from, to, label] : graphs[g].edges)
      builder.AddEdge(ids[from], ids[to], std::string(label, '='));
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

// Among lone vertices, up to `size`, and in any order; but one is the last.
inline Pattern Scattered(Random& random, Pattern graph, uint32_t size) {
  std::vector<uint32_t> places = random.Sample(graph.size() - 1, size - 1);
  places.insert(places.begin() + random.Below(graph.size()), size - 1);
  std::vector<uint32_t> labels(size);
  for (uint32_t u = 0; u < graph.size(); ++u)
    labels[places[u]] = graph.labels[u];
  graph.labels = labels;
  for (PatternEdge& edge : graph.edges)
    edge = {places[edge.from], places[edge.to], edge.label};
  return graph;
}

inline auto TextIn(const Graph& graph) {
  return [&graph](const FrequentSubgraph& found) {
    return fmt::format("{} {}", Notation(graph, found.pattern), found.support);
  };
}

}  // namespace lode

#endif  // LODE_TESTS_CORE_SUBGRAPH_COLLECTIONS_H_
