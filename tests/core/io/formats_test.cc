#include <string>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "core/graph/builder.h"
#include "core/io/import.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Gspan, ReadsEachDialectAlike) {
  for (const char* text :
       {"t # 0\nv 0 C\nv 1 O\ne 0 1\nt # 1\nv 0 N\n",
        "t # 0 * 9\nv 1 O\nv 0 C\ne 1 0\nx 3\n\nt # 1\nv 0 N\nt # -1\n",
        "t 0 2\nv 0 C\nv 1 O\ne 0 1\nt 1 1\nv 0 N",
        "t 2 1\nv 0 C 1\nv 1 O 1\ne 0 1\nt 1 0\nv 0 N 0\n",
        "# two\nt#0\nv\t0\tC\ne 0 1\nv 1 O\nt #1\nv 0 N\n"}) {
    const Graph graph = Must(Read("graphs", text)).graph;
    EXPECT_EQ(LabelsOf(graph), "0: 0=C 1=O 1: 0=N") << text;
    EXPECT_EQ(EdgesOf(graph), "0-1 0") << text;
  }
  EXPECT_EQ(
      LabelsOf(Must(Read("g.lg", "t # a\nv 1 \"x y\"\nt # a\nv 2 z\n")).graph),
      "a: 1=x y a (2): 2=z");
}

TEST(Gspan, NamesTheLineThatIsWrong) {
  EXPECT_THAT(Read("g.lg", "t # 0\nv 0 C\nt # 1\nv 1 C\ne 0 1\n"),
              IsInvalid("line 5"));
  EXPECT_THAT(Read("g.lg", "t # 0\nv 0 C\nv 0 O\n"), IsInvalid("line 3"));
  EXPECT_THAT(Read("g.lg", "t # 0\nv 0 New York\n"), IsInvalid("quote"));
  EXPECT_THAT(Read("g.lg", "t # 0\nq\n"), IsInvalid("line 2"));
}

constexpr const char* kGraphml = R"(<?xml version="1.0" encoding="ISO-8859-2"?>
<g:graphml xmlns:g="x"><g:key id="k" for="node" attr.name="kind"><g:default>plain</g:default></g:key>
<g:key id="n" attr.name="size" attr.type="int"/><g:key id="w" for="edge" attr.name="weight"/>
<g:graph edgedefault="directed"><g:edge source="a" target="b"><g:data key="w">2</g:data></g:edge>
<g:node id="a"><g:data key="k"> x;&lt;y </g:data><g:data key="n">3</g:data>
<g:graph><g:node id="c"/><g:edge source="c" target="a"/></g:graph></g:node><g:node id="b"/></g:graph></g:graphml>)";

TEST(Graphml, ReadsKeysDefaultsAndNestedGraphs) {
  const Imported imported =
      Must(Read("g.xml", kGraphml, {.label_attribute = "kind"}));
  EXPECT_EQ(LabelsOf(imported.graph), "a=x;<y b=plain c=plain");
  EXPECT_EQ(EdgesOf(imported.graph), "a-b a-c");
  EXPECT_EQ(AttributesOf(imported.graph), "size=3,nan,nan;");
  EXPECT_THAT(imported.warnings,
              ElementsAre(HasSubstr("1 edge with a direction")));
  EXPECT_EQ(
      ItemsOf(Must(Read("g", kGraphml,
                        {.items_attribute = "kind", .item_separator = ";"}))
                  .graph),
      "a:<y,x b:plain c:plain");
  EXPECT_EQ(EdgesOf(Must(Read("g", kGraphml, {.min_weight = 2})).graph),
            "a-b c");
  EXPECT_EQ(EdgesOf(Must(Read("g", absl::StrReplaceAll(
                                       kGraphml, {{"\"b\"", "\"\xB3\""}})))
                        .graph),
            "a-c a-ł");
}

TEST(Graphml, RefusesWhatIsWrongOrEndless) {
  const auto changed = [](const char* from, const std::string& to) {
    return Read("g.graphml", absl::StrReplaceAll(kGraphml, {{from, to}}));
  };
  EXPECT_THAT(Read("g", kGraphml, {.label_attribute = "color"}),
              IsInvalid(R"("kind", "size")"));
  EXPECT_THAT(changed("target=\"b\"", "target=\"z\""), IsInvalid("line 4"));
  EXPECT_THAT(changed(">3<", ">many<"), IsInvalid("line 5"));
  EXPECT_THAT(changed("</g:graphml>", ""), IsInvalid("broken"));
  EXPECT_THAT(changed("?>", "?><!DOCTYPE g [<!ENTITY e \"e\">]>"),
              IsInvalid("entities"));
  std::string deep;
  for (int i = 0; i < 200; ++i) deep = "<a>" + deep.append("</a>");
  EXPECT_THAT(changed(">3<", ">" + deep + "<"), IsInvalid("100 levels"));
}

TEST(Gml, NamesAVertexByItsLabelAndElseByItsId) {
  const std::string text = R"(Creator "x" # ] no
      graph [ node [ id 1 label "caf&#233; &amp; [b]" size 2.5 tag "p" tag "q" graphics [ x 1 ] ]
              node [id 2] edge [ source 2 target 1 label "near" ] ])";
  const Graph graph =
      Must(Read("g.gml", text, {.items_attribute = "tag"})).graph;
  EXPECT_EQ(EdgesOf(graph), "2-café & [b]:near");
  EXPECT_EQ(ItemsOf(graph), "café & [b]:p,q");
  EXPECT_EQ(AttributesOf(graph), "size=nan,2.5;");
  EXPECT_EQ(LabelsOf(Must(Read("g",
                               "graph [ node [ id 1 label \"C\" ] node [ id 2 "
                               "label \"C\" ] ]",
                               {.label_attribute = "label"}))
                         .graph),
            "1=C 2=C");
  EXPECT_THAT(
      Read("g.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]"),
      IsInvalid("line 3"));
  EXPECT_THAT(Read("g.gml", "graph [ node [ id 1 ]"), IsInvalid("ends within"));
  std::string deep;
  for (int i = 0; i < 200; ++i) deep += "a [ ";
  EXPECT_THAT(Read("g.gml", deep), IsInvalid("100 levels"));
}

TEST(Tu, JoinsItsFiles) {
  ImportFiles files = {{{"X_A.txt", "1, 2\n2, 1\n"},
                        {"X_edge_labels.txt", "7\n7\n"},
                        {"X_graph_indicator.txt", "1\n1\n2\n"},
                        {"X_node_labels.txt", "5\n6\n5\n"},
                        {"README.txt", "\xFF"}}};
  const Imported imported = Must(Import(files, {}));
  EXPECT_EQ(LabelsOf(imported.graph), "1: 1=5 2=6 2: 3=5");
  EXPECT_EQ(EdgesOf(imported.graph), "1-2:7 3");
  EXPECT_THAT(imported.warnings, testing::IsEmpty());
  files.graph[0].bytes = "1, 2\n2, 3\n";
  EXPECT_THAT(Import(files, {}), IsInvalid("X_A.txt, line 2"));
  files.graph[3].bytes = "5\n";
  EXPECT_THAT(Import(files, {}), IsInvalid("1 line for 3 vertices"));
}

TEST(Molecules, AreAromaticHaveNoHydrogensAndMayBeSkipped) {
  for (const char* text : {"C1=CC=CO1 furan\nC(C)(C)(C)(C)C bad\n[H]O[2H]\n",
                           "id,SMILES\nfuran,c1ccco1\nbad,C1\n,[H]O[H]\n"}) {
    const Imported imported =
        Must(Read(text[0] == 'C' ? "m.smi" : "m.csv", text));
    EXPECT_EQ(LabelsOf(imported.graph), "furan: 1=C 2=C 3=C 4=C 5=O 3: 2=O");
    EXPECT_EQ(EdgesOf(imported.graph), "1-2:: 1-5:: 2-3:: 3-4:: 4-5:: 2");
    EXPECT_THAT(imported.warnings, ElementsAre(HasSubstr("1 record skipped")));
  }
  const std::string atom = "    0.0000    0.0000    0.0000 C   0  0\n";
  const std::string record = "\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n" +
                             atom + atom +
                             "  1  2  3  0\nM  END\n> <x>\n1\n\n$$$$\n";
  EXPECT_EQ(EdgesOf(Must(Read("m", record + "broken\n$$$$\n" + record)).graph),
            "1-2:# 1-2:#");
  EXPECT_THAT(Read("m.smi", "what\n"), IsInvalid("line 1"));
  std::string charged = record;
  charged.insert(charged.find("M  END"), "M  CHG  1   9   1\n");
  EXPECT_THAT(Read("m.sdf", charged), IsInvalid("disagree"));
  EXPECT_EQ(EdgesOf(Must(Read("m.sdf", R"(


  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 2 1 0 0 0
M  V30 BEGIN ATOM
M  V30 1 C 0 0 0 0
M  V30 2 O 0 0 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 2 1 2
M  V30 END BOND
M  V30 END CTAB
M  END
)"))
                        .graph),
            "1-2:=");
}

// Writes a random graph with awkward names in each format, and reads it again.
TEST(RoundTrip, KeepsAnyNames) {
  const std::vector<std::string> pieces = {"a", "7", "é",  "温", " ",
                                           ",", ";", "\"", "'",  "#",
                                           "<", "&", "=",  "\\", "["};
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<std::string> names;
    for (int i = 0; i < 6; ++i) {
      std::string name = "n";
      for (uint32_t n = random.Below(5); n > 0; --n)
        name += pieces[random.Below(pieces.size())];
      names.push_back(name + std::to_string(i));
    }
    const auto quoted = [&](int i) {
      return '"' + absl::StrReplaceAll(names[i], {{"\"", "\"\""}}) + '"';
    };
    const auto xml = [&](int i) {
      return absl::StrReplaceAll(
          names[i], {{"&", "&amp;"}, {"<", "&lt;"}, {"\"", "&quot;"}});
    };
    const char mark = ",;\t "[seed % 4];
    std::string table = fmt::format("source{}target\n", mark);
    std::string sif;
    std::string gspan = "t # 0\n";
    std::string gml = "graph [\n";
    std::string graphml = "<graphml><graph>";
    GraphBuilder builder;
    for (int v = 0; v < 6; ++v) {
      builder.AddVertex(names[v]);
      gspan += fmt::format("v {}\n", quoted(v));
      gml += fmt::format("node [ id {} label \"{}\" ]\n", v, xml(v));
      graphml += fmt::format("<node id=\"{}\"/>", xml(v));
      if (v == 0) continue;
      const int u = static_cast<int>(random.Below(v));
      builder.AddEdge(u, v);
      table += quoted(u) + mark + quoted(v) + "\r\n";
      sif += quoted(u) + "\t\t" + quoted(v) + "\n";
      gspan += fmt::format("e {} {}\n", quoted(u), quoted(v));
      gml += fmt::format("edge [ source {} target {} ]\n", u, v);
      graphml +=
          fmt::format(R"(<edge source="{}" target="{}"/>)", xml(u), xml(v));
    }
    std::vector<std::string> warnings;
    const std::string expected = EdgesOf(std::move(builder).Build(warnings));
    for (const InputFile& file : {InputFile{"g.txt", table},
                                  {"g.sif", sif},
                                  {"g.lg", gspan},
                                  {"g", gml + "]"},
                                  {"g", graphml + "</graph></graphml>"}}) {
      const auto imported = Read(file.name, file.bytes);
      ASSERT_EQ(imported.ok() ? EdgesOf(imported->graph)
                              : imported.status().ToString(),
                expected)
          << file.bytes;
    }
  }
}

}  // namespace
}  // namespace lode
