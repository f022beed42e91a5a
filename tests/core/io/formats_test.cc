#include <string>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "core/graph/builder.h"
#include "core/io/import.h"
#include "tests/support/graphs.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

absl::StatusOr<Imported> Read(const std::string& name, const std::string& text,
                              const ImportOptions& options = {}) {
  return Import({{{name, text}}}, options);
}

// "a=C b=O", with the graph's name before each graph of a collection.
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

const InputFile& Path() {
  static const auto* const kPath = new InputFile{"edges.csv", "A,B\nB,C\n"};
  return *kPath;
}

std::string Items(const std::string& name, const std::string& text,
                  const ImportOptions& options = {}) {
  const auto imported = Import({{Path()}, InputFile{name, text}}, options);
  return imported.ok() ? ItemsOf(imported->graph)
                       : imported.status().ToString();
}

std::string Attributes(const std::string& text,
                       const ImportOptions& options = {}) {
  const auto imported = Import(
      {.graph = {Path()}, .attributes = InputFile{"a.csv", text}}, options);
  return imported.ok() ? AttributesOf(imported->graph)
                       : imported.status().ToString();
}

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

TEST(Import, RefusesAGraphWithNoVertices) {
  EXPECT_THAT(Import({{{"X_A.txt", "# edges\n"},
                       {"X_graph_indicator.txt", "# graphs\n"}}},
                     {}),
              IsInvalid("X_A.txt: it is empty"));
  for (const char* name : {"g.csv", "g.sif", "g.lg", "g.gml", "g.smi"})
    EXPECT_THAT(Read(name, "# nothing\n"), IsInvalid(name));
}

TEST(Import, LeavesAPileOfMarksAsItIs) {
  std::string name = "e";
  for (int i = 0; i < 30; ++i) name += "\u0301";
  const auto last_name = [&] {
    return std::string(
        Must(Read("g.csv", "a," + name)).graph.vertex_names()[1]);
  };
  EXPECT_THAT(last_name(), testing::StartsWith("\u00E9"));
  name += "\u0316";
  EXPECT_EQ(last_name(), name);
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

TEST(Items, ComeAlikeInEachFormat) {
  const std::string expected = "A:x,y B:x";
  EXPECT_EQ(Items("i.csv", "gene,terms\nA,x,y\nB,x,\nC\n",
                  {.items_format = ItemsFormat::kLists}),
            expected);
  EXPECT_EQ(Items("i.txt", "A\tx,y\nB\tx\n", {.item_separator = ","}),
            expected);
  EXPECT_EQ(Items("i.csv", "A,1,x|y\nB,2,x\n",
                  {.item_column = "3", .item_separator = "|"}),
            expected);
  EXPECT_EQ(Items("i.gmt", "x\tna\tA\tB\tZ\n\ny\t\tA\t\n"), expected);
  EXPECT_EQ(
      Items("i", R"({"A": ["x", "y", null], "B": "x", "C": [], "Z": [1]})"),
      expected);
  EXPECT_EQ(Items("i.csv", ";x;name;y\nA;1,5;p;2\nB;9;q;NA\nC;1,49;r;\n",
                  {.above = 1.5}),
            expected);
  EXPECT_EQ(
      Items("i.csv", "gene,t\nA,2\nB,-2\nC,0\n", {.above = 1, .below = -1}),
      "A:t up B:t down");
  EXPECT_EQ(Items("i.json", R"({"A": [1.50, 7]})"), "A:1.50,7");
  const std::string gaf =
      "!gaf-version: "
      "2."
      "2\nDB\tP1\tA\t\tx\nDB\tP1\tA\tenables\ty\nDB\tP2\tB\t\tx\nDB\tP2\tB\tNOT"
      "|enables\ty\n";
  EXPECT_EQ(Items("i", gaf), expected);
  EXPECT_THAT(Items("i", gaf, {.vertex_column = "id"}),
              HasSubstr("none of its names"));
  EXPECT_THAT(Items("i.json", "{\"A\": [\"x\"],\n\"B\": [[1]]}"),
              HasSubstr("line 2"));
  EXPECT_THAT(Items("i.csv", "gene,t,u\nA,2,1\n"), HasSubstr("`above`"));
}

TEST(Attributes, AreTheNumericColumns) {
  EXPECT_EQ(
      Attributes("Name,kind,age\nA,p,1e1\nB,q,#N/A\nC,r,\u22122\nZ,s,0\n"),
      "age=10,nan,-2;");
  EXPECT_EQ(Attributes(",p,q\nA,1,2\n", {.columns = {"q"}}), "q=2,nan,nan;");
  EXPECT_EQ(Attributes(",vertex,p\n0,B,1\n"), "p=nan,1,nan;");
  EXPECT_EQ(Attributes("A\t1,5\nB\t2\n"), "column 2=1.5,2,nan;");
  EXPECT_THAT(Attributes("id,age\nA,1\nB,old\nC,3\n"),
              HasSubstr("line 3: column 2, \"age\""));
  EXPECT_THAT(Attributes("id;age\nA;1.5\nB;1,500\n"), HasSubstr("line 3"));
  EXPECT_THAT(Attributes("id,p,q\nA,1,2\nB,1\nC,1,2\n"), HasSubstr("line 3"));
}

TEST(Attributes, AnUnnamedFirstColumnIsTheVertexIfItFits) {
  EXPECT_EQ(Attributes(",p,q\nZ,0,0\nA,1,2\n"), "p=1,nan,nan;q=2,nan,nan;");
  EXPECT_EQ(Attributes("p,q,gene\n1,2,A\n"), "p=1,nan,nan;q=2,nan,nan;");
  EXPECT_EQ(Attributes(",who,q\n0,A,2\n"), "q=2,nan,nan;");
}

TEST(Import, WarnsOfWhatItHadToGuess) {
  const auto with = [](const std::string& text) {
    return Must(Import(
                    {.graph = {Path()}, .attributes = InputFile{"a.tsv", text}},
                    {}))
        .warnings;
  };
  EXPECT_THAT(with("id\tp\nA\t1,200\nB\t950\n"),
              Contains(HasSubstr("thousands")));
  EXPECT_THAT(with("id\tp\nA\t1,200\nB\t0,5\n"),
              testing::Not(Contains(HasSubstr("thousands"))));
  EXPECT_THAT(with("id,p,q\nA,1,x\nB,1,y\nC,1,2\n"),
              Contains(HasSubstr("column 3 was left out")));
  EXPECT_THAT(Must(Read("l.csv", "from,to,t\nA,B,20240101\n", {.frame = "1d"}))
                  .warnings,
              Contains(HasSubstr("taken for seconds")));
  EXPECT_THAT(Read("m.csv", ",A,B,C\nA,0,2,0\nB,2,0,1\nC,0,1,0\n"),
              IsInvalid("adjacency matrix"));
  const std::string igraph =
      R"(graph [ node [ id 0 name "A" ] node [ id 1 name "B" ] edge [ source 0 target 1 ] ])";
  EXPECT_THAT(Must(Read("g", igraph)).warnings,
              Contains(HasSubstr("`name_attribute`")));
  EXPECT_EQ(EdgesOf(Must(Read("g", igraph, {.name_attribute = "name"})).graph),
            "A-B");
}

TEST(Labels, ComeFromATable) {
  const auto read = [](const std::string& text) {
    return Import({.graph = {Path()}, .labels = InputFile{"l.csv", text}}, {});
  };
  EXPECT_EQ(LabelsOf(Must(read("who,what\nA,p\nB,NA\nC,q\n")).graph),
            "A=p B= C=q");
  EXPECT_THAT(Must(read("A,p\nA,q\n")).warnings,
              Contains(HasSubstr("another label")));
  EXPECT_THAT(read("name,p,q\nA,1,2\n"), IsInvalid("`label_column`"));
}

TEST(EdgeTable, DropsWeakEdges) {
  const std::string text =
      "protein1 protein2 combined_score\nA B 700\nB C 699\nC D NA\n";
  EXPECT_EQ(EdgesOf(Must(Read("s.txt", text, {.min_weight = 700})).graph),
            "A-B");
  EXPECT_THAT(Read("s.txt", text + "D E high\n", {.min_weight = 1}),
              IsInvalid("line 5"));
  EXPECT_THAT(Read("s.sif", "A pp B\n", {.min_weight = 1}),
              IsInvalid("`min_weight` needs"));
}

TEST(Frames, GiveTheLastAsTheGraphAndCentralitiesOfEach) {
  const std::string log =
      "time,from,to\n2024-03-01 23:30:00+01:00,A,B\n2024-03-01T23:00Z,B,D\n"
      "2024-03-02T22:30:00,A,B\n2024-03-03,B,C\n2024-03-03,C,A\n";
  const ImportOptions options = {
      .derive = {Centrality::kDegree}, .frame = "1d", .frames = 2};
  const Graph graph = Must(Read("log.csv", log, options)).graph;
  EXPECT_EQ(EdgesOf(graph), "A-B A-C B-C");
  EXPECT_EQ(AttributesOf(graph), "degree@-1=0.5,1,0;degree@0=1,1,1;");
  EXPECT_THAT(Read("log.csv", log + "03/04/2024,A,B\n", options),
              IsInvalid("line 7"));
  EXPECT_THAT(Read("log.csv", log,
                   {.derive = options.derive, .frame = "1w", .frames = 2}),
              IsInvalid("from 1 to 1"));
  EXPECT_THAT(Read("log.csv", log, {.frame = "0"}), IsInvalid("`frame`"));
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
