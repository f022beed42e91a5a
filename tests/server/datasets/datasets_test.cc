#include <fstream>
#include <set>

#include <google/protobuf/util/message_differencer.h>

#include "tests/support/graphs.h"
#include "tests/support/service.h"

namespace lode {
namespace {

using absl::StatusCode;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class DatasetsTest : public ServiceTest {
 protected:
  absl::StatusOr<v1::Dataset> ImportText(const std::string& name,
                                         const std::string& edges) {
    std::ofstream(folder() / "edges.csv") << edges;
    v1::ImportHeader header;
    header.set_name(name);
    return client().ImportFiles(
        header, {{v1::FILE_ROLE_GRAPH, folder() / "edges.csv"}});
  }

  absl::Status ImportElements(const std::string& text) {
    return client().ImportElements("g", Parse<v1::Elements>(text)).status();
  }
};

TEST_F(DatasetsTest, ReportsAnImportAndKeepsItAcrossARestart) {
  const v1::Dataset dataset = Must(ImportText("g", "a,b\nb,c\nc,b\n"));
  EXPECT_EQ(dataset.vertex_count(), 3);
  EXPECT_EQ(dataset.edge_count(), 2);
  EXPECT_THAT(
      dataset.files(0).ShortDebugString(),
      HasSubstr(R"(name: "edges.csv" format: "table" encoding: "UTF-8")"));
  EXPECT_THAT(dataset.warnings(), ElementsAre(HasSubstr("1 edge merged")));
  Restart();
  EXPECT_EQ(Must(client().GetDataset("g")).DebugString(),
            dataset.DebugString());
  EXPECT_EQ(Must(client().GetSubgraph("g", {"a", "b", "c"})).edges_size(), 2);
}

TEST_F(DatasetsTest, StoresNothingAfterAnError) {
  EXPECT_THAT(ImportText("g", "a,b\nb,c\nd\n"), IsInvalid("edges.csv, line 3"));
  EXPECT_THAT(
      client().ImportFiles({}, {{v1::FILE_ROLE_GRAPH, folder() / "none.csv"}}),
      IsInvalid("none.csv"));
  Restart();
  EXPECT_THAT(Must(client().ListDatasets()), IsEmpty());
}

TEST_F(DatasetsTest, ChecksNamesAndMakesThemUp) {
  for (const char* name : {"a/b", "..", "-x", "a b"}) {
    EXPECT_THAT(ImportText(name, "a,b\n"), IsInvalid("name"));
  }
  ASSERT_OK(ImportText("dataset-2", "a,b\n"));
  ASSERT_OK(client().DeleteDataset(Must(ImportText("", "a,b\n")).name()));
  Restart();
  EXPECT_THAT(ImportText("dataset-2", "c,d\n"),
              Fails(StatusCode::kAlreadyExists, "dataset-2"));
  EXPECT_EQ(Must(ImportText("", "a,b\n")).name(), "dataset-3");
}

TEST_F(DatasetsTest, ANameCanBeUsedAgain) {
  ASSERT_OK(ImportText("g", "a,b\nb,c\n"));
  ASSERT_OK(client().DeleteDataset("g"));
  EXPECT_THAT(client().GetDataset("g"), Fails(StatusCode::kNotFound, "\"g\""));
  EXPECT_THAT(client().DeleteDataset("g"),
              Fails(StatusCode::kNotFound, "\"g\""));
  ASSERT_OK(ImportText("g", "x,y\n"));
  Restart();
  EXPECT_THAT(client().GetSubgraph("g", {"a"}),
              Fails(StatusCode::kNotFound, "\"a\""));
  EXPECT_EQ(Must(client().GetSubgraph("g", {"x", "y"})).edges_size(), 1);
}

TEST_F(DatasetsTest, ListsMoreThanAPage) {
  for (int i = 0; i < 105; ++i) Import("", MakeGraph("a-b"));
  std::set<std::string> names;
  for (const auto& dataset : Must(client().ListDatasets())) {
    EXPECT_TRUE(names.insert(dataset.name()).second);
  }
  EXPECT_EQ(names.size(), 105);
}

TEST_F(DatasetsTest, GivesBackWhatCameAsMessages) {
  const std::string among_ab = R"(
      vertices { name: "a" label: "C" items: ["x", "y"]
                 attributes { key: "mass" value: 12 } }
      vertices { name: "b" }
      edges { source: "a" target: "b" label: "2" })";
  ASSERT_OK(ImportElements(among_ab + R"(edges { source: "b" target: "c" })"));
  Restart();
  EXPECT_EQ(Must(client().GetSubgraph("g", {"b", "a", "b"})).DebugString(),
            Parse<v1::Elements>(among_ab).DebugString());
}

TEST_F(DatasetsTest, MakesACollectionOfNamedGraphs) {
  const std::vector graphs = {
      Parse<v1::Elements>(
          R"(graph: "z" edges { source: "a" target: "b" label: "1" })"),
      Parse<v1::Elements>(
          R"(graph: "y" edges { source: "a" target: "b" label: "2" })")};
  const v1::Dataset dataset = Must(client().ImportElements("g", graphs));
  EXPECT_EQ(dataset.graph_count(), 2);
  EXPECT_EQ(dataset.vertex_count(), 4);
  Restart();
  EXPECT_EQ(Must(client().GetSubgraph("g", {"a", "b"}, "y")).edges(0).label(),
            "2");
  EXPECT_THAT(client().GetSubgraph("g", {}, "x"),
              Fails(StatusCode::kNotFound, "`graph`"));
  EXPECT_THAT(client().CreateJob(Parse<v1::JobSpec>(R"(dataset: "g" iss {})")),
              Fails(StatusCode::kFailedPrecondition, "a collection of 2"));
}

TEST_F(DatasetsTest, NamesTheBadElement) {
  EXPECT_THAT(ImportElements(
                  R"(edges { source: "a" target: "b" } edges { source: "a" })"),
              IsInvalid("edges[1]: `target`"));
  EXPECT_THAT(ImportElements(R"(vertices { name: "a" items: "" })"),
              IsInvalid("vertices[0]: `items`"));
  EXPECT_THAT(
      ImportElements(
          R"(vertices { name: "a" attributes { key: "k" value: nan } })"),
      IsInvalid("`attributes`"));
  EXPECT_THAT(
      ImportElements(
          R"(vertices { name: "a" } vertices { name: "a" label: "C" })"),
      IsInvalid("comes again"));
  EXPECT_THAT(ImportElements(""), IsInvalid("no vertices"));
}

TEST_F(DatasetsTest, CarriesAVertexAndASubgraphLargerThanAMessage) {
  const auto name = [](int i) {
    return std::string(1000, 'n') + std::to_string(i);
  };
  v1::Elements elements;
  v1::Vertex& hub = *elements.add_vertices();
  hub.set_name("hub");
  std::vector<std::string> chosen = {"hub"};
  for (int i = 10'000; i < 16'000; ++i) hub.add_items(name(i));
  for (int i = 10'000; i < 13'000; ++i) {
    elements.add_vertices()->set_name(chosen.emplace_back(name(i)));
    v1::Edge& edge = *elements.add_edges();
    edge.set_source("hub");
    edge.set_target(name(i));
  }
  ASSERT_OK(client().ImportElements("g", elements));
  EXPECT_TRUE(google::protobuf::util::MessageDifferencer::Equals(
      Must(client().GetSubgraph("g", chosen)), elements));
}

}  // namespace
}  // namespace lode
