#include <string>

#include "core/io/import.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

absl::StatusOr<Imported> ReadCsv(const std::string& text,
                                 const ImportOptions& options = {}) {
  return Read("edges.csv", text, options);
}

std::string Edges(const std::string& text, const ImportOptions& options = {},
                  const std::string& name = "edges.csv") {
  const absl::StatusOr<Imported> imported = Read(name, text, options);
  return imported.ok() ? EdgesOf(imported->graph)
                       : imported.status().ToString();
}

TEST(EdgeTable, ReadsEachFormAlike) {
  for (const char* text : {
           "source,target\nA,B\nB,C\n",
           "A,B\nB,C",
           "A  B\n B C \n",
           "A\tB\t\nB\tC\t\n",
           "sep=;\nFrom;To\nA;B\n;\n\nB;C\n",
           "weight,TARGET,Source\n1,B,A\n2,C,B\n",
           "protein1 protein2 combined_score\nA B 900\nB C 400\n",
           "Interactions of 2024,\n,\nsource,target\nA,B\nB,C\n",
           "# A graph\n# FromNodeId\tToNodeId\nA\tB\nB\tC\n",
           "% sym unweighted\nA B\nB C\n",
           ",source,target\n0,A,B\n1,B,C\n",
           "\"from\" \"to\"\n\"1\" \"A\" \"B\"\n\"2\" \"B\" \"C\"\n",
           " \"A\" , B \nB,\"C\"\n",
           "left;right;weight\nA;B;0,5\nB;C;1,5\n",
           "source,target\nA,B\nsource,target\nB,C\n",
       }) {
    EXPECT_EQ(Edges(text), "A-B B-C") << text;
  }
}

TEST(EdgeTable, KeepsNamesAsTheyAre) {
  EXPECT_EQ(Edges("007,7\nNA,room#4\n"), "007-7 NA-room#4");
  EXPECT_EQ(Edges("\"Doe, J.\",\"a\"\"b\"\nx y,z\n"), "Doe, J.-a\"b x y-z");
  EXPECT_EQ(Edges("e\u0301,b\n\u00e9,c\n"), "b-é c-é");
}

TEST(EdgeTable, TakesColumnsByNameOrNumber) {
  const std::string text = "id,bait,prey,how\n1,A,B,pull\n";
  EXPECT_EQ(Edges(text, {.source_column = "Bait",
                         .target_column = "3",
                         .edge_label_column = "how"}),
            "A-B:pull");
  EXPECT_EQ(Edges("source,interaction,target\nA,pp,B\n"), "A-B:pp");
  EXPECT_THAT(
      ReadCsv(text, {.source_column = "bait", .target_column = "x"}),
      IsInvalid("`target_column` is \"x\", but the columns are \"id\""));
  EXPECT_THAT(ReadCsv(text, {.source_column = "5"}), IsInvalid("1 to 4"));
}

TEST(EdgeTable, TakesADoubtfulFirstRowAsDataUntilTold) {
  const std::string text = "bait,prey\nA,B\nB,C\n";
  const Imported doubted = Must(ReadCsv(text));
  EXPECT_EQ(doubted.graph.edge_count(), 3);
  EXPECT_THAT(doubted.warnings, Contains(HasSubstr("`header`")));
  EXPECT_EQ(Edges(text, {.table = {.header = true}}), "A-B B-C");
  EXPECT_THAT(Must(ReadCsv(text, {.table = {.header = false}})).warnings,
              IsEmpty());
}

TEST(EdgeTable, KeepsAFirstEdgeThatLooksLikeAHeader) {
  EXPECT_EQ(Edges("node1,node2\nnode2,node3\n"), "node1-node2 node2-node3");
  EXPECT_EQ(Edges("v1,v2,0.5\nv2,v3,0.7\n"), "v1-v2 v2-v3");
  EXPECT_EQ(Edges("A,B,None\nB,C,0.5\nC,D,0.7\n"), "A-B B-C C-D");
  EXPECT_EQ(Edges("gene3,gene1\ngene1,gene2\n"), "gene1-gene2 gene1-gene3");
}

TEST(EdgeTable, WarnsOfWhatMayBeMisread) {
  EXPECT_THAT(Must(ReadCsv("A,binds,B\nA,binds,C\n")).warnings,
              Contains(HasSubstr("`target_column`")));
  EXPECT_THAT(Must(ReadCsv("A,NA\nB,NA\n")).warnings,
              Contains(HasSubstr("missing name")));
  EXPECT_THAT(Must(ReadItems("items.csv", "A,NA\nB,x\n")).warnings,
              Contains(HasSubstr("missing one")));
  EXPECT_EQ(Edges("sp|P1|A sp|P2|B\n"), "sp|P1|A-sp|P2|B");
  EXPECT_THAT(Read("n.sif", "A interacts with B\n"),
              IsInvalid("\"interacts with\""));
}

TEST(EdgeTable, NamesTheLineThatIsWrong) {
  EXPECT_THAT(ReadCsv("source,target\nA,B\nC\n"),
              IsInvalid("edges.csv, line 3"));
  EXPECT_THAT(ReadCsv("source,target\r\n\r\nA,B,C\r\nD,E\r\n"),
              IsInvalid("line 3"));
  EXPECT_THAT(ReadCsv("source,target\nA,B\n\"C,D\nE,F\n"), IsInvalid("line 3"));
  EXPECT_THAT(ReadCsv("A,B\nB," + std::string(5000, 'x')), IsInvalid("line 2"));
  EXPECT_THAT(ReadCsv("source,target\n"), IsInvalid("empty"));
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

TEST(Sif, ReadsLoneVerticesAndSeveralTargets) {
  EXPECT_EQ(Edges("F\nB pp A C\n", {}, "n.sif"), "A-B:pp B-C:pp F");
  EXPECT_EQ(Edges("B 1\tbinds to\tA\t\r\n\t\t\r\n", {}, "n.sif"),
            "A-B 1:binds to");
  EXPECT_EQ(Edges("A x B\n", {.format = GraphFormat::kSif}), "A-B:x");
  EXPECT_THAT(Read("n.sif", "A pp B\nC pp\n"), IsInvalid("n.sif, line 2"));
}

}  // namespace
}  // namespace lode
