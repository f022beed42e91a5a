#ifndef LODE_TESTS_SUPPORT_GRAPHS_H_
#define LODE_TESTS_SUPPORT_GRAPHS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/random.h"

namespace lode {

// From edges such as "a-b b-c", and items such as "a:xy b:x", a letter each.
Graph MakeGraph(std::string_view edges, std::string_view items = "");

struct RandomShape {
  uint32_t vertices;
  uint32_t edges;  // At most.
  uint32_t items;
  uint32_t percent_held;
};

Graph RandomGraph(Random& random, const RandomShape& shape);

// Each vertex holds one item.
Graph RandomGraphOfSingleItems(Random& random, uint32_t vertices,
                               uint32_t edges, uint32_t items);

struct LabelledShape {
  uint32_t graphs;
  uint32_t vertices;  // Of each.
  uint32_t edges;     // At most.
  uint32_t labels;
  uint32_t edge_labels;
  uint32_t attributes = 0;  // In tenths, and now and then missing.
  // If given, it is directed, and about so many edges in 100 have an opposite.
  std::optional<uint32_t> percent_opposed;
};

Graph RandomLabelled(Random& random, const LabelledShape& shape);

// A clique in which each vertex lacks an item of its own, so that each set of
// vertices is an ISS.
Graph CliqueOfAllButOne(uint32_t size);

// "a-b b-c:label", with lone vertices by themselves; if directed, "a>b b>a".
std::string EdgesOf(const Graph& graph);
// "a:x,y b:x".
std::string ItemsOf(const Graph& graph);
// "a=C b=O", with the graph's name before each graph of a collection.
std::string LabelsOf(const Graph& graph);
// "age=10,nan;size=1,2;".
std::string AttributesOf(const Graph& graph);

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_GRAPHS_H_
