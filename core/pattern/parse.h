// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_PARSE_H_
#define LODE_CORE_PATTERN_PARSE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "core/pattern/pattern.h"

namespace lode {

// A pattern that belongs to no dataset.
struct NamedPattern {
  static NamedPattern Of(const Graph& graph, const Pattern& pattern) {
    NamedPattern named;
    named.shape.is_directed = pattern.is_directed;
    for (const uint32_t label : pattern.labels)
      named.AddVertex(graph.vertex_label_names()[label]);
    for (const auto [from, to, label] : pattern.edges)
      named.AddEdge(from, to, graph.edge_label_names()[label]);
    return named;
  }

  void AddVertex(std::string_view label) {
    shape.labels.push_back(0);
    vertex_labels.emplace_back(label);
  }
  void AddEdge(uint32_t from, uint32_t to, std::string_view label) {
    shape.edges.push_back({from, to, 0});
    edge_labels.emplace_back(label);
  }

  // In the graph's LabelIds. None if it lacks one of the labels.
  std::optional<Pattern> In(const Graph& graph) const;

  Pattern shape;  // With no labels.
  std::vector<std::string> vertex_labels;
  std::vector<std::string> edge_labels;
};

// Reads what Notation() writes, from any vertex and in any order. Of molecules,
// the bond "-" and the atom "*" are labels; otherwise they stand for none. It
// is directed if it has arrows.
absl::StatusOr<NamedPattern> ParseNotation(std::string_view text,
                                           bool is_molecular);

}  // namespace lode

#endif  // LODE_CORE_PATTERN_PARSE_H_
