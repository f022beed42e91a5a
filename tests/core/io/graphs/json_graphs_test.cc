#include <string>

#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(JsonGraph, ReadsEachFormAlike) {
  for (
      const char* text :
      {R"({"nodes": [{"id": "A", "tags": ["x", 7], "age": 1.5}, {"id": "B", "age": null, "more": [{"id": 1}]}],
            "links": [{"source": "A", "target": "B", "label": "pp", "weight": 2, "key": 0}]})",
       R"({"edges": [{"from": 0, "to": 1, "label": "pp", "score": Infinity}],
            "nodes": [{"name": "A", "tags": ["x", "7"], "age": 1.5}, {"name": "B", "age": NaN}]})",
       R"({"data": {"name": "net"}, "elements": {
            "nodes": [{"data": {"id": "61", "SUID": 61, "name": "A", "tags": ["x", "7"], "age": 1.5},
                       "position": {"x": 1, "y": 2}}, {"data": {"id": "62", "name": "B"}}],
            "edges": [{"data": {"id": "63", "source": "61", "target": "62", "interaction": "pp", "weight": 2}}]}})",
       R"([{"data": {"source": "A", "target": "B", "label": "pp", "weight": 2}}, {"data": {"id": "B"}},
            {"group": "nodes", "data": {"id": "A", "tags": ["x", "7"], "age": 1.5}}])",
       R"([{"CXVersion": "2.0"}, {"metaData": [{"name": "nodes"}]},
            {"attributeDeclarations": [{"nodes": {"name": {"d": "string", "a": "n"}, "age": {"d": "double"},
                                                  "tags": {"d": "list_of_string", "a": "t"}},
                                        "edges": {"interaction": {"d": "string", "a": "i", "v": "pp"}}}]},
            {"nodes": [{"id": 0, "x": 3, "v": {"n": "A", "t": ["x", "7"], "age": 1.5}}]},
            {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"weight": 2}}]},
            {"nodes": [{"id": 1, "v": {"n": "B", "age": "NaN"}}]}, {"status": [{"success": true}]}])"}) {
    const auto imported =
        Read("g", text, {.min_weight = 2, .items_attribute = "tags"});
    ASSERT_OK(imported) << text;
    EXPECT_EQ(EdgesOf(imported->graph), "A-B:pp") << text;
    EXPECT_EQ(ItemsOf(imported->graph), "A:7,x");
    EXPECT_EQ(AttributesOf(imported->graph), "age=1.5,nan;");
  }
}

TEST(JsonGraph, ReadsTheNodeAttributesOfCx1) {
  const char* const text =
      R"([{"numberVerification": [{"longNumber": 281474976710655}]},
            {"nodeAttributes": [{"po": 0, "n": "age", "v": "1.5", "d": "double"},
                                {"po": [0], "n": "tags", "v": ["x", "7"], "d": "list_of_string"}]},
            {"nodes": [{"@id": 0, "n": "A"}, {"@id": 1, "n": "B"}]},
            {"edges": [{"@id": 9, "s": 0, "t": 1, "i": "pp"}]}])";
  const Graph graph = Must(Read("g", text, {.items_attribute = "tags"})).graph;
  EXPECT_EQ(EdgesOf(graph), "A-B:pp");
  EXPECT_EQ(ItemsOf(graph), "A:7,x");
  EXPECT_EQ(AttributesOf(graph), "age=1.5,nan;");
}

TEST(NodeLink, NamesNodesThatAreNoText) {
  const Imported imported = Must(Read("g.json", R"({
      "nodes": [{"id": 1, "x": 0}, {"id": 0, "x": -Infinity}, {"id": [0, "NaN"], "x":0}],
      "edges": [{"source": 0, "target": [0, "NaN"]}], "directed": true})"));
  EXPECT_EQ(EdgesOf(imported.graph), "(0, 'NaN')-0 1");
  EXPECT_EQ(AttributesOf(imported.graph), "x=0,nan,0;");
  EXPECT_THAT(imported.warnings,
              ElementsAre(HasSubstr("1 infinite value"),
                          HasSubstr("1 edge with a direction")));
}

TEST(JsonGraph, RefusesWhatIsWrongOrEndless) {
  for (
      const auto& [text, words] :
      {std::pair<std::string, std::string>(R"({"A": ["x"]})", "`items`"),
       {R"({"nodes": [{"id": 1}], "adjacency": [[]]})", "no \"edges\""},
       {R"({"nodes": [{"id": 1}], "edges": [[1, 1]]})", "list of objects"},
       {R"({"nodes": [{"id": 1}], "edges": [{"source": 1}]})", "\"target\""},
       {"{\"nodes\": [{\"id\": 1}],\n\"edges\": [{\"source\": 1, \"target\": "
        "0}]}",
        "line 2: the edge ends at \"0\""},
       {R"({"nodes": [{"key": "1"}, {"key": "0"}], "edges": [{"source": "0", "target": "1"}]})",
        "no node's id or name"},
       {R"({"nodes": [{"id": 1}, {"id": "1"}], "edges": []})", "twice"},
       {R"({"nodes": [{"id": 1}], "edges": [)", "too early"},
       {"{\"nodes\": [{\"id\": 1},\n]}", "line 2: the JSON is broken"},
       {R"([{"nodes": [{"id": 1}]}, {"status": [{"success": false, "error": "full"}]}])",
        "\"full\""},
       {std::string(200, '['), "100 levels"}}) {
    EXPECT_THAT(Read("g.json", text), IsInvalid(words)) << text;
  }
}

}  // namespace
}  // namespace lode
