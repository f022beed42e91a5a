// Pajek, Matrix Market and METIS.

#include <string>

#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Pajek, ReadsEachKindOfSectionAlike) {
  for (const std::string edges :
       {"*Edges\n1 2\n2 3 0.5 c Blue", "*arcs\n2 1 1.0\n*EDGES\n2 3 1 [1-5]",
        "*Arcslist\n2 1 3\n4", "*Arcs\n*Edgeslist\n1 2\n\n3 2",
        "*Matrix\n0 1 0 0\n0 0 2.5 0\n0 0\n0 0 0 0 0 0"}) {
    const std::string text =
        "Some words\n% more\n*Vertices 4\n1 \"a \"b\"\" 0.1 0.2 0.5 box ic "
        "Red\n"
        " 2 caf&#233;\n3 \"c\" [1-3, 7]\n" +
        edges;
    const Graph graph = Must(Read("g.net", text)).graph;
    EXPECT_EQ(EdgesOf(graph), "4 a \"b\"-café c-café") << edges;
    EXPECT_EQ(AttributesOf(graph), "");
  }
  EXPECT_EQ(
      EdgesOf(Must(Read("g", "*vertices 2\n0 a\n1 b\n*edges\n0 1")).graph),
      "a-b");
}

TEST(Pajek, ReadsRelationsWeightsAndDirections) {
  const std::string text = R"(*Vertices 4
*Arcs :1 "likes"
1 2 3
*Edges :2 "knows"
2 3
*Edges
1: 3 4 2
1 4 2 l "near to")";
  const Imported imported = Must(Read("g", text, {.min_weight = 1}));
  EXPECT_EQ(EdgesOf(imported.graph),
            "1-2:likes 1-4:near to 2-3:knows 3-4:likes");
  EXPECT_THAT(imported.warnings,
              ElementsAre(HasSubstr("1 edge with a direction")));
  EXPECT_EQ(Must(Read("g", text, {.min_weight = 2})).graph.edge_count(), 3);
}

TEST(Pajek, ReadsTwoModes) {
  const Imported imported =
      Must(Read("g", "*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0",
                {.label_attribute = "mode"}));
  EXPECT_EQ(EdgesOf(imported.graph), "1-3 1-5 2-4");
  EXPECT_EQ(LabelsOf(imported.graph), "1=1 2=1 3=2 4=2 5=2");
  EXPECT_THAT(imported.warnings, IsEmpty());
}

TEST(Pajek, GivesAProjectsColumnsToTheNetworksOfTheirSize) {
  const Imported imported = Must(Read("g.paj", R"(*Network first.net
*Vertices 2
*Edges
1 2
*Network second one
*Vertices 3
*Partition club
*Vertices 2
7
8
*Permutation order
*Vertices 2
2
1
*Vector age
*Vertices 3
1.5
2
3
*Vector stray
*Vertices 1
4)",
                                      {.label_attribute = "club"}));
  EXPECT_EQ(LabelsOf(imported.graph),
            "first.net: 1=7 2=8 second one: 1= 2= 3=");
  EXPECT_EQ(AttributesOf(imported.graph), "age=nan,nan,1.5,2,3;");
  EXPECT_THAT(imported.warnings, ElementsAre(HasSubstr("\"stray\"")));
}

TEST(Pajek, RefusesWhatIsWrong) {
  for (const auto& [text, words] :
       {std::pair("*Vertices 2\n*Edges\n1 3", "line 3"),
        {"*Vertices 2\n*Edges\n1", "ends before"},
        {"*Vertices 2\n1 New York", "quote"},
        {"*Vertices 2\n*Matrix\n0 1\n1", "ends after 3 cells"},
        {"*Vertices 1\n*Matrix\n0 1", "more than"},
        {"*Vertices 2\n*Hyperedges\n1 2", "no section"},
        {"*Network n\n*Edges\n1 2", "*Vertices"},
        {"*Vertices 4000000000", "limit"}}) {
    EXPECT_THAT(Read("g.net", text), IsInvalid(words)) << text;
  }
}

absl::StatusOr<Imported> ReadMatrixMarket(const std::string& text,
                                          const ImportOptions& options = {}) {
  return Read("g", "%%MatrixMarket matrix " + text, options);
}

TEST(MatrixMarket, ReadsEachLayoutAlike) {
  for (const char* text :
       {"coordinate pattern symmetric\n%\n\n4 4 2\n2 1\n3 2\n",
        "coordinate pattern symmetric\n4 4 2\n2 1 5 1999\n3 2 0 2001\n",
        "Coordinate Real General\n4 4 2\n1 2 -1e-3\n 3  2 7",
        "coordinate complex hermitian\n4 4 2\n2 1 0 1\n3 2 1 0",
        "array integer general\n4 4\n0 1 0 0\n0 0 1 0\n0 0 0 0\n0\n0\n0\n0",
        "array real symmetric\n4 4\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0",
        "array real skew-symmetric\n4 4\n1\n0\n0\n1\n0\n0"}) {
    EXPECT_EQ(EdgesOf(Must(ReadMatrixMarket(text)).graph), "1-2 2-3 4") << text;
  }
}

TEST(MatrixMarket, KeepsRowsAndColumnsApartUnlessItIsSquare) {
  const Imported imported = Must(
      ReadMatrixMarket("coordinate real general\n2 3 3\n1 1 2\n2 3 1\n2 2 0",
                       {.min_weight = 2, .label_attribute = "side"}));
  EXPECT_EQ(EdgesOf(imported.graph), "c1-r1 c2 c3 r2");
  EXPECT_EQ(LabelsOf(imported.graph),
            "c1=column c2=column c3=column r1=row r2=row");
  EXPECT_THAT(imported.warnings, ElementsAre(HasSubstr("1 stored zero")));
}

TEST(MatrixMarket, RefusesWhatIsWrong) {
  for (const auto& [text, words] :
       {std::pair("coordinate pattern general\n2 2 2\n1 2", "cut short"),
        {"coordinate pattern general\n2 2 1\n1 2\n2 1", "line 4"},
        {"coordinate pattern general\n2 2 1\n0 1", "from 1 to 2"},
        {"coordinate real general\n2 2 1\n1 2", "a value"},
        {"coordinate real general\n2 2 1\n1 2 3 4", "banner"},
        {"coordinate real symmetric\n2 3 0", "square"},
        {"sparse real general\n1 1 0", "banner"},
        {"array real general\n9999999999 9999999999", "limit"}}) {
    EXPECT_THAT(ReadMatrixMarket(text), IsInvalid(words)) << text;
  }
}

TEST(Metis, IsKnownByItsContentInEachCode) {
  for (const auto& [text, attributes] :
       {std::pair("% path\n4 2\n3\n\n1 4\n%\n3\n", ""),
        {"4 2 1\n3 5\n\n1 5 4 6\n3 6", ""},
        {"4 2 010\n7 3\n8\n9 1 4\n0 3", "weight=7,8,9,0;"},
        {"4 2 11 2\n1 2 3 5\n1 2\n1 2 1 5 4 6\n3 4 3 6",
         "weight1=1,1,1,3;weight2=2,2,2,4;"},
        {"4 2 100\n7 3\n8\n9 1 4\n0 3", "size=7,8,9,0;"},
        {"4 2 111\n1 2 3 5\n1 2\n1 2 1 5 4 6\n3 4 3 6",
         "size=1,1,1,3;weight=2,2,2,4;"}}) {
    const Imported imported = Must(Read("g.txt", text));
    EXPECT_EQ(EdgesOf(imported.graph), "1-3 2 3-4") << text;
    EXPECT_EQ(AttributesOf(imported.graph), attributes);
    EXPECT_THAT(imported.warnings, IsEmpty());
  }
  EXPECT_EQ(
      EdgesOf(
          Must(Read("g", "3 2 1\n2 5\n1 5 3 6\n2 6", {.min_weight = 6})).graph),
      "1 2-3");
  EXPECT_EQ(EdgesOf(Must(Read("g.metis", "3 1\n2\n1")).graph), "1-2 3");
}

TEST(Metis, LeavesAnEdgeListAlone) {
  EXPECT_EQ(EdgesOf(Must(Read("g.graph", "3 1\n2 3\n4 1\n2 4\n5 1")).graph),
            "1-3 1-4 1-5 2-3 2-4");
}

TEST(Metis, RefusesWhatIsWrong) {
  for (const auto& [text, words] : {std::pair("3 2\n2\n1 3", "cut short"),
                                    {"3 1\n2\n3\n\n", "only one of its ends"},
                                    {"2 2\n2\n1", "declares 2 edges"},
                                    {"2 1\n2\n1\n1", "line 4"},
                                    {"2 1\n1\n0", "lists itself"},
                                    {"2 1 2\n2\n1", "fmt"}}) {
    EXPECT_THAT(Read("g.metis", text), IsInvalid(words)) << text;
  }
  EXPECT_THAT(Read("g.graph", "6 7\n2 3 5\n1 3\n1 2 4\n3 5 6\n"),
              IsInvalid("METIS"));
}

}  // namespace
}  // namespace lode
