#include "tests/support/graphs.h"

#include <utility>

#include <absl/strings/str_split.h>
#include <fmt/ranges.h>

#include "core/graph/builder.h"

namespace lode {
namespace {

using Pair = std::pair<std::string, std::string>;

std::vector<Pair> Pairs(std::string_view text, char middle) {
  std::vector<Pair> pairs;
  for (const auto word :
       absl::StrSplit(std::string(text), ' ', absl::SkipEmpty())) {
    pairs.push_back(absl::StrSplit(word, middle));
  }
  return pairs;
}

void AddRandomEdges(Random& random, uint32_t count, GraphBuilder& builder) {
  for (uint32_t i = 0; i < count; ++i) {
    const VertexId u = random.Below(builder.vertices().size());
    builder.AddEdge(u, random.Below(builder.vertices().size()));
  }
}

Graph Finish(GraphBuilder& builder) {
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

}  // namespace

Graph MakeGraph(std::string_view edges, std::string_view items) {
  GraphBuilder builder;
  for (const auto& [u, v] : Pairs(edges, '-')) {
    builder.AddEdge(builder.AddVertex(u), builder.AddVertex(v));
  }
  for (const auto& [v, letters] : Pairs(items, ':')) {
    for (const char letter : letters) {
      builder.AddItem(builder.AddVertex(v), {&letter, 1});
    }
  }
  return Finish(builder);
}

Graph RandomGraph(Random& random, const RandomShape& shape) {
  GraphBuilder builder;
  for (VertexId v = 0; v < shape.vertices; ++v) {
    builder.AddVertex(fmt::format("v{}", v));
    for (ItemId item = 0; item < shape.items; ++item) {
      if (random.Below(100) < shape.percent_held || v + item == 0) {
        builder.AddItem(v, fmt::format("i{}", item));
      }
    }
  }
  AddRandomEdges(random, shape.edges, builder);
  return Finish(builder);
}

Graph RandomGraphOfSingleItems(Random& random, uint32_t vertices,
                               uint32_t edges, uint32_t items) {
  GraphBuilder builder;
  for (VertexId v = 0; v < vertices; ++v) {
    builder.AddVertex(fmt::format("v{}", v));
    builder.AddItem(v, fmt::format("i{}", random.Below(items)));
  }
  AddRandomEdges(random, edges, builder);
  return Finish(builder);
}

Graph RandomLabelled(Random& random, const LabelledShape& shape) {
  GraphBuilder builder;
  if (shape.percent_opposed) builder.KeepDirections();
  for (uint32_t g = 0; g < shape.graphs; ++g) {
    builder.SelectGraph(g);
    for (uint32_t i = 0; i < shape.vertices; ++i) {
      const VertexId v = builder.AddVertex(std::to_string(i));
      builder.SetLabel(v, std::to_string(random.Below(shape.labels)));
      for (uint32_t a = 0; a < shape.attributes; ++a) {
        if (random.Below(15) > 0)
          builder.SetAttribute(v, std::to_string(a), random.Below(16) / 10.0);
      }
    }
    for (uint32_t i = 0; i < shape.edges; ++i) {
      const VertexId u = g * shape.vertices + random.Below(shape.vertices);
      const VertexId v = g * shape.vertices + random.Below(shape.vertices);
      builder.AddEdge(u, v, std::to_string(random.Below(shape.edge_labels)));
      if (shape.percent_opposed && random.Below(100) < *shape.percent_opposed)
        builder.AddEdge(v, u, std::to_string(random.Below(shape.edge_labels)));
    }
  }
  return Finish(builder);
}

Graph CliqueOfAllButOne(uint32_t size) {
  GraphBuilder builder;
  for (VertexId v = 0; v < size; ++v) {
    builder.AddVertex(fmt::format("v{}", v));
    for (uint32_t other = 0; other <= size; ++other) {
      if (other != v) builder.AddItem(v, fmt::format("i{}", other));
      if (other < v) builder.AddEdge(other, v);
    }
  }
  return Finish(builder);
}

std::string EdgesOf(const Graph& graph) {
  std::vector<std::string> words;
  const NameTable& names = graph.vertex_names();
  for (VertexId u = 0; u < graph.vertex_count(); ++u) {
    if (graph.neighbors(u).empty()) words.emplace_back(names[u]);
    for (size_t i = 0; i < graph.neighbors(u).size(); ++i) {
      const VertexId v = graph.neighbors(u)[i];
      const bool is_directed = graph.is_directed();
      const LabelId id =
          is_directed ? graph.out_label(u, i) : graph.edge_label(u, i);
      if (is_directed ? id == kNoEdge : v < u) continue;
      const auto label = graph.edge_label_names()[id];
      words.push_back(fmt::format("{}{}{}{}{}", names[u],
                                  is_directed ? '>' : '-', names[v],
                                  label.empty() ? "" : ":", label));
    }
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string ItemsOf(const Graph& graph) {
  std::vector<std::string> words;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    std::vector<std::string_view> items;
    for (const ItemId item : graph.items(v)) {
      items.push_back(graph.item_names()[item]);
    }
    if (items.empty()) continue;
    words.push_back(
        fmt::format("{}:{}", graph.vertex_names()[v], fmt::join(items, ",")));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string LabelsOf(const Graph& graph) {
  std::vector<std::string> words;
  for (uint32_t g = 0; g < graph.graph_count(); ++g) {
    if (graph.is_collection())
      words.push_back(fmt::format("{}:", graph.graph_names()[g]));
    for (const VertexId v : graph.vertices_of(g)) {
      words.push_back(fmt::format("{}={}", graph.vertex_names()[v],
                                  graph.vertex_label_names()[graph.label(v)]));
    }
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string AttributesOf(const Graph& graph) {
  std::string text;
  for (AttributeId a = 0; a < graph.attribute_names().size(); ++a) {
    text += fmt::format("{}={};", graph.attribute_names()[a],
                        fmt::join(graph.attribute(a), ","));
  }
  return text;
}

}  // namespace lode
