#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/graph/builder.h"
#include "tests/support/readings.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(AdjacencyMatrix, IsReadWithOrWithoutNames) {
  for (const char* text : {
           ";p;q;r;s\np;0;1;1;0\nq;1;0;1;0\nr;1;1;0;0\ns;0;0;0;0\n",
           "id,p,q,r,s\np,,2,0.5,\nq,2,,1,\nr,0.5,1,,\ns,,,,\n",
           ("\"p\" \"q\" \"r\" \"s\"\n\"p\" 0 1 1 0\n\"q\" 1 0 1 0\n"
            "\"r\" 1 1 0 0\n\"s\" 0 0 0 0\n"),
           "p,q,r,s\n0,1,1,0\n1,0,1,0\n1,1,0,0\n0,0,0,0\n",
           "p 0 1 1 0\nq 1 0 1 0\nr 1 1 0 0\ns 0 0 0 0\n",
           ",p,q,r,s\ns,0,0,0,0\nq,1,0,1,0\np,0,1,1,0\nr,1,1,0,0\n",
           "\tp\tq\tr\ts\np\t0\nq\t1\t0\nr\t1\t1\t0\ns\t0\t0\t0\t0\n",
           "Contacts\n,p,q,r,s\np,-,1,1,0\nq,,-,1,0\nr,,,-,0\ns,,,,-\n",
       }) {
    EXPECT_EQ(EdgeReading(text), "p-q p-r q-r s") << text;
  }
  for (const char* text : {
           "0 1 1 0\n1 0 1 0\n1 1 0 0\n0 0 0 0\n",
           "4\n0 1 1 0\n1 0 1 0\n1 1 0 0\n0 0 0 0\n",
           "0.0e+00,5.0e-01,2.0e-01,0.0e+00\n5.0e-01,0.0e+00,1,0\n2.0e-01,1,0,"
           "0\n0,0,0,0\n",
           "\"\",\"X1\",\"X2\",\"X3\",\"X4\"\n\"1\",0,1,1,0\n\"2\",1,0,1,"
           "0\n\"3\",1,1,0,0\n\"4\",0,0,0,0\n",
           "1,2,3,4\n0,1,1,0\n1,0,1,0\n1,1,0,0\n0,0,0,0\n",
       }) {
    EXPECT_EQ(EdgeReading(text), "1-2 1-3 2-3 4") << text;
  }
}

TEST(AdjacencyMatrix, IsReadAsProgramsWriteIt) {
  for (const char* text : {
           "0, 0.5, 0.2, 0\n0.5, 0, 0, 0\n0.2, 0, 0, 0.9\n0, 0, 0.9, 0\n",
           "\"0\",\"5\",\"2\",\"0\"\n\"5\",\"0\",\"0\",\"0\"\n\"2\",\"0\","
           "\"0\",\"9\"\n\"0\",\"0\",\"9\",\"0\"\n",
           "Ties,,,\n0,1,1,0\n1,0,0,0\n1,0,0,1\n0,0,1,0\n",
           ",V1,V2,V3,V4\n1,0,1,1,0\n2,1,0,0,0\n3,1,0,0,1\n4,0,0,1,0\n",
           ",1,2,3,4\n1,False,True,True,False\n2,True,,,\n3,True,,,True\n4,,,"
           "True,\n",
       }) {
    EXPECT_EQ(EdgeReading(text), "1-2 1-3 3-4") << text;
  }
  EXPECT_EQ(
      EdgeReading("0 2 3 4 5\n2 0 0 0 0\n3 0 0 0 0\n4 0 0 0 7\n5 0 0 7 0\n"),
      "1-2 1-3 1-4 1-5 4-5");
  EXPECT_EQ(EdgeReading("71 72 73\n71 0 5 0\n72 5 0 6\n73 0 6 0\n"),
            "71-72 72-73");
  EXPECT_EQ(EdgeReading("71 72 73 74\n0 5 0 0\n5 0 6 0\n0 6 0 0\n0 0 0 0\n"),
            "71-72 72-73 74");
  EXPECT_EQ(EdgeReading("1, 2, 5\n2, 3, 7\n"), "1-2 2-3");
}

TEST(AdjacencyMatrix, ThatIsDamagedIsNoListOrTable) {
  const ImportOptions told = {.format = GraphFormat::kAdjacency};
  for (const ImportOptions& options : {ImportOptions(), told}) {
    EXPECT_THAT(Read("g.csv", ",p,q,r\np,0,1,?\nq,1,0,1\nr,0,1,0\n", options),
                IsInvalid("line 2: column 4"));
  }
  EXPECT_THAT(Read("g.csv", "1,0,0\n1,1,0\n0,1,1\n0,0,1\n0,1,0\n", told),
              IsInvalid("not square"));
  EXPECT_THAT(EdgeReading(",p,q,r,sum\np,0,1,0,1\nq,1,0,1,2\nr,0,1,0,1\n"),
              HasSubstr("may be a matrix"));
}

TEST(AdjacencyMatrix, TellsOfWhatItLoses) {
  const std::string weights =
      ",p,q,r,s\np,0,.9,.2,.1\nq,.9,0,.7,.1\nr,.2,.7,0,.1\ns,.1,.1,.1,0\n";
  EXPECT_THAT(EdgeReading(weights), HasSubstr("`min_weight`"));
  EXPECT_EQ(EdgeReading(weights, {.min_weight = 0.5}), "p-q q-r s");
  EXPECT_THAT(EdgeReading(",p,q,r\np,0,1,0\nq,0,0,1\nr,1,0,0\n"),
              AllOf(StartsWith("p-q p-r q-r !"), HasSubstr("directions")));
  EXPECT_THAT(EdgeReading(",x,y,z\np,0,1,0\nq,1,1,1\n"),
              AllOf(StartsWith("p-y q-x q-y q-z !"), HasSubstr("`format`")));
  EXPECT_EQ(EdgeReading(",x,y\np,0,2.5\nq,3,0\nr,1,0\n",
                        {.format = GraphFormat::kAdjacency}),
            "p-y q-x r-x");
}

TEST(AdjacencyList, IsReadInEachForm) {
  for (const char* text : {
           "#prog\n# GMT today\n# \na b c d\nb c\nc d a\nd\ne\n",
           "a,b,c,d\nb,c,,\nc,d,a,\nd,,,\ne,,,\n",
           "a: b c d\nb: c\nc: d\ne:\n",
           "a: b, c, d\nb: [c]\nc: ['d', 'a']\ne: []\n",
           "a -> b, c, d\nb -> c\nc -> d\ne ->\n",
           "node,neighbors\na,\"b,c,d\"\nb,c\nc,d\ne,\n",
           "vertex\tfriends\na\tb|c|d\nb\tc\nc\td\ne\t\n",
       }) {
    EXPECT_EQ(EdgeReading(text), "a-b a-c a-d b-c c-d e") << text;
  }
  EXPECT_EQ(EdgeReading("0 1 2 3\n1 2\n2 3 0\n3\n"), "0-1 0-2 0-3 1-2 2-3");
  EXPECT_THAT(EdgeReading("a;b\nb;c;d\nc;a\n"),
              AllOf(StartsWith("a-b a-c b-c b-d !"), HasSubstr("`format`")));
  EXPECT_EQ(EdgeReading("1 2 3\n2 3 4\n", {.format = GraphFormat::kAdjacency}),
            "1-2 1-3 2-3 2-4");
  EXPECT_EQ(EdgeReading("a b c\n", {}, "g.adjlist"), "a-b a-c");
}

TEST(AdjacencyList, IsNotAnEdgeTableWithNotes) {
  EXPECT_THAT(EdgeReading("A,B\nB,C,unsure\nC,A\n"),
              AllOf(StartsWith("A-B A-C B-C !"), HasSubstr("adjacency")));
  EXPECT_EQ(
      EdgeReading("source,target,via\nA,B,C\nB,C,A\nC,A,\n").substr(0, 11),
      "A-B A-C B-C");
  EXPECT_EQ(EdgeReading("\"Doe, J\",\"Roe, K\"\n\"Roe, K\",\"Poe, L\"\n"),
            "Doe, J-Roe, K Poe, L-Roe, K");
}

// Whatever the graph, each way to write it is read as that, or with a warning.
TEST(Readings, AreNeverWrongInSilence) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const uint32_t size = 5 + random.Below(seed % 30 == 0 ? 250 : 12);
    const auto name = [&](uint32_t v) {
      return fmt::format("{}{}", seed % 2 == 0 ? "" : "G", v + 1);
    };
    const char mark = ",\t "[seed % 3];
    GraphBuilder builder;
    std::vector<std::vector<bool>> joined(size, std::vector<bool>(size));
    for (uint32_t u = 0; u < size; ++u) {
      for (const uint32_t step :
           {1U, 1 + random.Below(size - 1), 1 + random.Below(2)}) {
        const uint32_t v = (u + step) % size;
        joined[u][v] = joined[v][u] = true;
        builder.AddEdge(builder.AddVertex(name(u)), builder.AddVertex(name(v)));
      }
    }
    std::string edges;
    std::string weighted;
    std::string lists;
    std::string matrix;
    for (uint32_t v = 0; v < size; ++v) matrix += mark + name(v);
    for (uint32_t u = 0; u < size; ++u) {
      lists += name(u);
      matrix += "\n" + name(u);
      for (uint32_t v = 0; v < size; ++v) {
        matrix += fmt::format("{}{:d}", mark, bool{joined[u][v]});
        if (!joined[u][v] || v < u) continue;
        lists += mark + name(v);
        edges += name(u) + mark + name(v) + "\n";
        weighted += fmt::format("{1}{0}{2}{0}{3}\n", mark, name(u), name(v),
                                1 + random.Below(9));
      }
      lists += "\n";
    }
    std::vector<std::string> warnings;
    const std::string expected = EdgesOf(std::move(builder).Build(warnings));
    for (const std::string& text : {edges, weighted, matrix})
      ASSERT_EQ(EdgeReading(text), expected) << text;
    ASSERT_THAT(EdgeReading(lists),
                testing::AnyOf(StartsWith(expected), HasSubstr("adjacency")))
        << lists;
  }
}

TEST(AdjacencyList, KeepsABracketThatOpensNoList) {
  EXPECT_EQ(EdgeReading("a: [é, b\nb: [é\n"), "[é-a [é-b a-b");
}

TEST(AdjacencyList, IsKnownByWhatNoEdgeTableHas) {
  EXPECT_EQ(EdgeReading("#prog\n# GMT Mon Jan  1\n# \na b\nb c\nc\n"),
            "a-b b-c");
  EXPECT_THAT(EdgeReading("a;b\nb;c;d\ne\n"), StartsWith("a-b b-c b-d e !"));
  EXPECT_THAT(EdgeReading("title: mine\nyear: 2020\n"), HasSubstr("`format`"));
}

TEST(AdjacencyList, MayHaveALineForEachNeighbour) {
  const std::string text =
      "a 2\nb {'weight': 2, 'k': 1}\nc {}\nb 1\nc {'weight': 1}\nc 0\nd 0\n";
  EXPECT_EQ(EdgeReading(text), "a-b a-c b-c d");
  EXPECT_EQ(EdgeReading(text, {.min_weight = 2}), "a-b c d");
  EXPECT_THAT(EdgeReading(text + "e 2\na {}\n"), HasSubstr("cut short"));
}

TEST(AdjacencyList, MayBeOneColumnOfATable) {
  const std::string text =
      "year,paper,cites,notes\n1,a,b;c,x\n2,b,c;d,\n3,c,,y\n";
  ImportOptions options = {.source_column = "paper", .target_column = "cites"};
  EXPECT_THAT(EdgeReading(text, options), StartsWith("a-b a-c b-c b-d !"));
  options.format = GraphFormat::kAdjacency;
  EXPECT_EQ(EdgeReading(text, options), "a-b a-c b-c b-d");
  options.target_column = "cited";
  EXPECT_THAT(EdgeReading(text, options), HasSubstr("`target_column`"));
}

TEST(MatrixMarket, MayHaveItsSizesInAComment) {
  EXPECT_EQ(EdgeReading("%%MatrixMarket matrix coordinate pattern "
                        "symmetric\n%4 4 2\n2 1\n3 2\n"),
            "1-2 2-3 4");
}

}  // namespace
}  // namespace lode
