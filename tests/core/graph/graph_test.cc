#include <cmath>

#include "core/graph/builder.h"
#include "core/graph/planted.h"
#include "tests/support/graphs.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(GraphBuilder, MakesASimpleGraphAndSaysWhatItDropped) {
  GraphBuilder builder;
  const VertexId c = builder.AddVertex("c");
  const VertexId a = builder.AddVertex("a");
  const VertexId lone = builder.AddVertex("b");
  builder.AddEdge(c, a, "first");
  builder.AddEdge(a, c, "first");
  builder.AddEdge(a, c, "earlier in the alphabet");
  builder.AddEdge(lone, lone);
  for (const char* item : {"y", "x", "y"}) builder.AddItem(c, item);
  std::vector<std::string> warnings;
  const Graph graph = std::move(builder).Build(warnings);

  EXPECT_EQ(EdgesOf(graph), "a-c:first b");
  EXPECT_EQ(ItemsOf(graph), "c:x,y");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("1 edge dropped"),
                                    HasSubstr("1 edge merged"),
                                    HasSubstr("another label")));
}

TEST(GraphBuilder, KeepsLabelsAndAttributesWithTheirVertices) {
  GraphBuilder builder;
  const VertexId z = builder.AddVertex("z");
  builder.AddVertex("a");
  builder.SetLabel(z, "C");
  builder.SetAttribute(z, "mass", 12);
  std::vector<std::string> warnings;
  const Graph graph = std::move(builder).Build(warnings);

  EXPECT_EQ(graph.label(0), kNoLabel);
  EXPECT_EQ(graph.vertex_label_names()[graph.label(1)], "C");
  EXPECT_TRUE(std::isnan(graph.attribute(0)[0]));
  EXPECT_EQ(graph.attribute(0)[1], 12);
}

TEST(Graph, ComparesNamesExactly) {
  const Graph graph = MakeGraph("007-7 7-7.0");
  EXPECT_EQ(graph.vertex_count(), 3);
  EXPECT_EQ(graph.vertex_names().Find("7.0"), 2);
  EXPECT_EQ(graph.vertex_names().Find("07"), std::nullopt);
}

TEST(Graph, RefusesArraysThatDoNotFit) {
  Graph::Arrays arrays = MakeGraph("a-b", "a:x").arrays();
  EXPECT_OK(Graph::FromArrays(arrays));
  arrays.neighbors.values[0] = 2;
  EXPECT_THAT(Graph::FromArrays(arrays),
              Fails(absl::StatusCode::kDataLoss, "fit"));
}

TEST(Planted, HasTheSizeAskedForAndFollowsItsSeed) {
  const PlantedGraph first =
      Must(GeneratePlanted({.vertices = 300, .edges = 900}));
  EXPECT_EQ(first.graph.vertex_count(), 300);
  EXPECT_EQ(first.graph.edge_count(), 900);
  const auto edges_with = [](uint64_t seed) {
    return EdgesOf(
        Must(GeneratePlanted({.vertices = 300, .edges = 900, .seed = seed}))
            .graph);
  };
  EXPECT_EQ(edges_with(1), EdgesOf(first.graph));
  EXPECT_NE(edges_with(2), EdgesOf(first.graph));
}

TEST(Planted, NamesTheParameterThatCannotBeMet) {
  EXPECT_THAT(GeneratePlanted({.vertices = 10}), IsInvalid("`vertices`"));
  EXPECT_THAT(GeneratePlanted({.vertices = 50, .edges = 2000}),
              IsInvalid("`edges`"));
  EXPECT_THAT(GeneratePlanted({.items = 5}), IsInvalid("`items`"));
  EXPECT_THAT(GeneratePlanted({.vertices = 4'000'000'000}),
              IsInvalid("at most"));
}

}  // namespace
}  // namespace lode
