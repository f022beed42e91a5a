#include <string>

#include <absl/strings/str_replace.h>

#include "core/io/bytes/xml.h"
#include "core/io/graphs/property_graph.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::string GraphmlOf(const std::string& keys, const std::string& graph) {
  return "<graphml>" + keys + "<graph>" + graph + "</graph></graphml>";
}

TEST(Graphml, KeepsApartTheKeysThatShareAnId) {
  const std::string text = GraphmlOf(
      R"(<key id="name" for="node"/><key id="name" for="edge" attr.name="label"/>
         <key id="name" for="graph"/>)",
      R"(<data key="name">net</data><node id="7"><data key="name">A</data></node>
         <node id="8"><data key="name">B</data></node>
         <edge source="7" target="8"><data key="name">pp</data></edge>)");
  const Imported imported = Must(Read("g", text, {.name_attribute = "name"}));
  EXPECT_EQ(EdgesOf(imported.graph), "A-B:pp");
  EXPECT_THAT(imported.warnings, IsEmpty());
}

TEST(Graphml, FindsKeysAfterTheGraph) {
  EXPECT_EQ(AttributesOf(Must(Read("g", R"(<graphml><graph>
      <node id="a"><data key="k">
        2
      </data></node></graph><key id="k" attr.type="int"/></graphml>)"))
                             .graph),
            "k=2;");
}

TEST(PropertyGraph, TakesAnInfinityForMissingAndForAWeight) {
  for (const std::string word :
       {"INF", "+INF", "-Inf", "Infinity", "-infinity", "1e999"}) {
    const std::string graphml = GraphmlOf(
        R"(<key id="x" attr.type="double"/><key id="y" attr.type="float"/>)",
        R"(<node id="a"><data key="x">)" + word + R"(</data>
           <data key="y">-nan</data></node><node id="b"><data key="x">2</data></node>
           <edge source="a" target="b"><data key="x">INF</data></edge>)");
    const std::string gml = "graph [ node [ id a x " + word +
                            " y NAN ] node [ id b x 2 ]"
                            " edge [ source a target b x +INF ] ]";
    for (const std::string& text : {graphml, gml}) {
      const Imported imported =
          Must(Read("g", text, {.weight_column = "x", .min_weight = 5}));
      EXPECT_EQ(AttributesOf(imported.graph), "x=nan,2;") << text;
      EXPECT_EQ(EdgesOf(imported.graph), "a-b");
      EXPECT_THAT(imported.warnings,
                  ElementsAre(HasSubstr("1 infinite value of \"x\"")));
    }
  }
}

TEST(PropertyGraph, CountsDirectionsThatAreDeclaredLast) {
  EXPECT_THAT(Must(Read("g.gml",
                        "graph [ edge [ source 1 target 2 ] node [ id 2 ] "
                        "node [ id 1 ] directed 1 ]"))
                  .warnings,
              ElementsAre(HasSubstr("1 edge with a direction")));
}

TEST(PropertyGraph, ServesAProgramThatHasItsOwnTree) {
  Text text = {.name = "g",
               .content = R"(<g><n id="1">a</n><n id="2">b</n></g>)"};
  pugi::xml_document document;
  ASSERT_OK(ParseXml(text, document));
  const ImportOptions options;
  GraphBuilder builder;
  PropertyGraph graph(text, options, builder);
  ASSERT_OK(graph.BeginGraph(""));
  for (const pugi::xml_node& node : Child(document, "g")) {
    ASSERT_OK(graph.AddVertex(0, node.attribute("id").value(), TextWithin(node),
                              {{"size", "3", true}}));
  }
  EXPECT_OK(graph.AddEdge(0, "1", "2", false, {{"label", "x", false}}));
  EXPECT_THAT(graph.AddEdge(0, "1", "3", false, {}), IsInvalid("no node"));
  EXPECT_OK(graph.Finish());
  const Graph built = std::move(builder).Build(text.warnings);
  EXPECT_EQ(EdgesOf(built) + " " + AttributesOf(built), "a-b:x size=3,3;");
}

TEST(Xml, TakesTheSlipsOfScriptsThatPrintIt) {
  const std::string text =
      "\n <!-- a & b --><?xml version='1.0' encoding='utf8'?>\n"
      "<!DOCTYPE graphml SYSTEM 'graphml.dtd'>" +
      GraphmlOf(R"(<key id="k"/>)",
                "<node id='R&D &nbsp;'><data key='k'><![CDATA[&amp;&]]></data>"
                "</node><node id='\x1b&#1;'><data key='k'>\n <a>\x02</a>\n "
                "<a>&#xE9;</a></data></node>") +
      " done";
  EXPECT_EQ(LabelsOf(Must(Read("g", text, {.label_attribute = "k"})).graph),
            "\x1b\x01=\x02é R&D &nbsp;=&amp;&");
}

TEST(Xml, ReadsWhatSpansItsBlocks) {
  std::string nodes =
      "<node id='long' note='" + std::string(300'000, 'x') + "'/>";
  for (int v = 0; v < 3000; ++v) {
    nodes += fmt::format("\n<node id='{0}'><data key='k'>{1}{0}</data></node>",
                         v, std::string(v % 100, ' '));
  }
  const std::string key = R"(<key id="k" attr.type="int"/>)";
  const Graph graph =
      Must(Read("g", GraphmlOf(key, nodes), {.items_attribute = "k"})).graph;
  EXPECT_EQ(graph.vertex_count(), 3001);
  EXPECT_EQ(graph.item_names().size(), 3000);
  EXPECT_THAT(Read("g", GraphmlOf(key, nodes + "<node id='7'/>")),
              IsInvalid("line 3001: node \"7\" is declared twice"));
  EXPECT_THAT(Read("g", GraphmlOf(key, nodes + "<node id='x'>")),
              IsInvalid("line 3001: the XML is broken"));
  EXPECT_THAT(Read("g", GraphmlOf(key, nodes) + GraphmlOf(key, nodes)),
              IsInvalid("broken"));
}

constexpr const char* kGexf = R"(<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
<meta><creator>Gephi 0.10</creator></meta><graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="age" type="integer"><default>9</default></attribute>
<attribute id="1" title="tags" type="liststring"/></attributes>
<attributes class="edge"><attribute id="0" title="trust" type="double"/></attributes>
<nodes><node id="0" label="Ann"><attvalues><attvalue for="0" value="31"/>
<attvalue for="1" value="[x, 'y, z']"/></attvalues><viz:size value="4"/></node>
<node id="1" label="Bo"><attvalues><attvalue id="1" value="x|w"/></attvalues>
<nodes><node id="2"/></nodes></node></nodes>
<edges><edge source="0" target="1" weight="2.5" label="knows"/>
<edge source="1" target="2" type="mutual"><attvalues><attvalue for="0" value="7"/></attvalues></edge>
</edges></graph></gexf>)";

TEST(Gexf, ReadsLabelsListsDefaultsAndNestedNodes) {
  const Imported imported = Must(Read("g", kGexf, {.items_attribute = "tags"}));
  EXPECT_EQ(EdgesOf(imported.graph), "2-Bo Ann-Bo:knows");
  EXPECT_EQ(ItemsOf(imported.graph), "Ann:x,y, z Bo:w,x");
  EXPECT_EQ(AttributesOf(imported.graph), "age=9,31,9;");
  EXPECT_THAT(imported.warnings,
              ElementsAre(HasSubstr("1 edge with a direction")));
  EXPECT_EQ(EdgesOf(Must(Read("g", kGexf, {.name_attribute = "id"})).graph),
            "0-1:knows 1-2");
}

TEST(Gexf, WeighsAnEdgeOneUnlessItSays) {
  const auto edges = [](const ImportOptions& options) {
    return Must(Read("g", kGexf, options)).graph.edge_count();
  };
  EXPECT_EQ(edges({.min_weight = 1}), 2);
  EXPECT_EQ(edges({.min_weight = 2}), 1);
  EXPECT_EQ(edges({.weight_column = "trust", .min_weight = 1}), 1);
}

TEST(Gexf, SaysWhatItCannotKeep) {
  const auto changed = [](const char* from, const char* to) {
    return Read("g.gexf", absl::StrReplaceAll(kGexf, {{from, to}}));
  };
  EXPECT_THAT(Must(changed("\"Bo\"", "\"Ann\"")).warnings[0],
              HasSubstr("labels repeat"));
  EXPECT_THAT(Must(changed("<graph ", "<graph mode='dynamic' ")).warnings[0],
              HasSubstr("over time"));
  EXPECT_THAT(Must(changed("for=\"1\"", "for=\"5\"")).warnings[0],
              HasSubstr("not declared for it, first on line 8"));
  EXPECT_THAT(changed("target=\"2\"", "target=\"3\""), IsInvalid("line 12"));
  EXPECT_THAT(changed("</edges></graph></gexf>", ""), IsInvalid("too early"));
  EXPECT_THAT(Read("g.gexf", "<svg/>"), IsInvalid("not GEXF"));
}

}  // namespace
}  // namespace lode
