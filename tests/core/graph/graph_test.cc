#include <cmath>
#include <map>
#include <set>

#include "core/graph/builder.h"
#include "core/graph/grouping.h"
#include "core/graph/planted.h"
#include "core/search/parallel.h"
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

TEST(GraphBuilder, JoinsEdgesAcrossBucketsOfVertices) {
  constexpr uint32_t kVertices = 2 * kRowsInBucket + 5;
  Random random(1);
  GraphBuilder builder;
  builder.KeepDirections();
  for (VertexId v = 0; v < kVertices; ++v)
    builder.AddVertex(fmt::format("{:05}", v));
  std::map<std::pair<VertexId, VertexId>, std::string> expected;
  const auto add = [&](VertexId u, VertexId v) {
    const std::string label = std::to_string(random.Below(3));
    builder.AddEdge(u, v, label);
    if (u != v) expected.emplace(std::pair(u, v), label);
  };
  add(kVertices - 1, kVertices - 1);
  add(0, 0);
  for (int i = 0; i < 20'000; ++i)
    add(random.Below(330) * 99, random.Below(330) * 99 + 99);
  std::vector<std::string> warnings;
  ThreadPool(3).Run(3, [&] {
    const Graph graph = std::move(builder).Build(warnings);
    decltype(expected) found;
    for (VertexId u = 0; u < kVertices; ++u) {
      EXPECT_TRUE(std::ranges::is_sorted(graph.neighbors(u)));
      for (size_t i = 0; i < graph.neighbors(u).size(); ++i) {
        if (graph.out_label(u, i) == kNoEdge) continue;
        found[{u, graph.neighbors(u)[i]}] =
            graph.edge_label_names()[graph.out_label(u, i)];
      }
    }
    EXPECT_EQ(found, expected);
  });
  EXPECT_THAT(warnings[0], HasSubstr(R"(itself, first "32772")"));
}

TEST(GroupInBuckets, KeepsTheOrderOfParts) {
  constexpr size_t kRows = 3 * kRowsInBucket;
  const auto for_each = [](size_t part, auto add) {
    Random random(part);
    for (size_t i = 0; i < 9000; ++i) add(random.Below(kRows), part * 9000 + i);
  };
  ThreadPool(3).Run(3, [&] {
    EXPECT_EQ(GroupInBuckets<size_t>(kRows, 5, for_each),
              Rows<size_t>::Group(kRows, [&](auto add) {
                for (size_t part = 0; part < 5; ++part) for_each(part, add);
              }));
  });
}

TEST(NameInterner, TellsApartAndSortsNamesThatDifferInOneByte) {
  std::vector<std::string> names;
  for (size_t size = 0; size < 24; ++size) {
    names.emplace_back(size, '\0');
    for (size_t place = 0; place < size; ++place) {
      for (const char byte : {'a', '\xFF'})
        names.emplace_back(size, '\0')[place] = byte;
    }
  }
  NameInterner interner;
  for (size_t i = 0; i < names.size(); ++i)
    ASSERT_EQ(interner.Intern(names[i]), i);
  std::vector<std::string_view> sought(names.begin(), names.end());
  sought.insert(sought.end(), {"b", "a name that it has not met"});
  std::vector<uint32_t> numbers(sought.size());
  interner.FindAll(sought, numbers);
  for (size_t i = 0; i < sought.size(); ++i)
    EXPECT_EQ(numbers[i], i < names.size() ? i : NameInterner::kUnknown);

  const NameInterner::Sorted sorted = interner.Sort();
  uint32_t id = 0;
  for (const std::string& name : std::set(names.begin(), names.end())) {
    EXPECT_EQ(sorted.table[id], name);
    EXPECT_EQ(sorted.ids[interner.Intern(name)], id++);
  }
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
