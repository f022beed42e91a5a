#include <string>

#include "tests/support/readings.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(GeneSets, AreReadInEachForm) {
  for (const InputFile& file : std::initializer_list<InputFile>{
           {"s.gmt", "x\tabout x\tA,1.0\tB,0.5\ny\t\tA:2\tC|0.1\n"},
           {"s.txt", "x\t\tA\tB\t\ny\t\tA\tC\t\n"},
           {"s.txt", "x\tabout x\tA\tB\ny\tabout y\tC\tA\n"},
           {"s.gmx", "x\ty\nna\tna\nA\tA\nB\tC\n"},
           {"s.gmx", "x\ty\n\t\nA\tA\n\tC\nB\n"},
           {"s.csv", "x,y\nna,na\nA,A\nB,C\n"},
       }) {
    EXPECT_EQ(ItemReading(file.name, file.bytes), "A:x,y B:x C:y")
        << file.bytes;
  }
}

TEST(GeneSets, MayHaveNoDescription) {
  for (const InputFile& file : std::initializer_list<InputFile>{
           {"s.gmt", "x\tA\tB\ny\tA\tC\n"},
           {"s.gmt", "x\tB,1\tA,1\ny\tC,1\tA,1\n"},
           {"s.txt", "x\tA\tB\ny\tA\tC\n"},
           {"s.gmx", "x\ty\nA\tA\nB\tC\n"},
       }) {
    EXPECT_THAT(
        ItemReading(file.name, file.bytes),
        AllOf(StartsWith("A:x,y B:x C:y !"), HasSubstr("no description")))
        << file.bytes;
  }
  EXPECT_EQ(ItemReading("s.gmt", "A\tA\tB\tC\n"), "B:A C:A");
  EXPECT_THAT(
      ItemReading("s.gmt", "x\tC\tA\ny\tna\tA\nz\tna\tB\n"),
      AllOf(StartsWith("A:x,y B:z !"), HasSubstr("not read as a member")));
  EXPECT_THAT(ItemReading("s.gmx", "x\nna\nA\tB\n"), HasSubstr("line 3"));
}

TEST(Annotations, GiveNoItemForANotRow) {
  const std::string header =
      "#tax_id\tGeneID\tGO_ID\tEvidence\tQualifier\tGO_"
      "term\tPubMed\tCategory\n";
  const std::string rows =
      "9\t1\tGO:1\tIEA\t-\tnot a thing\t-\tProcess\n"
      "9\t2\tGO:1\tIDA\tNOT involved_in\tnot a thing\t3\tProcess\n"
      "9\t2\tGO:2\tIDA\tenables\tother\t3\tFunction\n";
  const auto read = [](const std::string& text, const ImportOptions& options) {
    return Outcome(
        Import({{{"g.csv", "1,2\n"}}, InputFile{"i", text}}, options), ItemsOf);
  };
  for (const std::string& text : {header + rows, rows}) {
    EXPECT_EQ(read(text, {}), "1:GO:1 2:GO:2");
    EXPECT_EQ(read(text, {.vertex_column = "2", .item_column = "3"}),
              "1:GO:1 2:GO:2");
    EXPECT_EQ(read(text, {.vertex_column = "2", .item_column = "6"}),
              "1:not a thing 2:other");
  }
  EXPECT_EQ(
      read(header + rows, {.vertex_column = "GeneID", .item_column = "GO_ID"}),
      "1:GO:1 2:GO:2");
  EXPECT_EQ(
      ItemReading("i",
                  "DB\tP\tA\t\tGO:1\t\t\t\t\t\t\t\t\t\tx\nDB\tP\tB\tNOT\tGO:"
                  "1\t\t\t\t\t\t\t\t\t\tx\n"),
      "A:GO:1");
}

TEST(Expression, IsUnwrapped) {
  for (const char* text : {
           "!Series_title\t\"it's "
           "\"\"x\n\n!Sample_title\t\"a\"\t\"b\"\n!series_matrix_table_"
           "begin\n\"ID_REF\"\t\"x\"\t\"y\"\n\"A\"\t2\t2\n\"B\"\t2\tnull\n!"
           "series_matrix_table_end\n",
           "^DATABASE = Geo\n#x = "
           "first\n!dataset_table_begin\nID_"
           "REF\tIDENTIFIER\tx\ty\np1\tA\t2\t2\np2\tB\t2\t0\n!dataset_table_"
           "end\n",
           "#1.2\n2\t2\nName\tDescription\tx\ty\nA\t7\t2\t2\nB\t8\t2\t\n",
           "#1."
           "2\t\t\t\n2\t2\t\t\nName\tDescription\tx\ty\nENSG1\tA\t2\t2\nENSG2\t"
           "B\t2\t0\n",
           "#1.3\n2\t2\t2\t2\nid\tn\tsymbol\tx\ty\ndose\tna\tna\t5\t9\nkind\t-"
           "666\t-666\tp\tq\n1\t7\tA\t2\t2\n2\t8\tB\t2\t0\n",
           "#1.3\n2\t2\t0\t0\nid\tx\ty\nA\t2\t2\nB\t2\t0\n",
       }) {
    EXPECT_EQ(ItemReading("m.txt", text, {.above = 1}), "A:x,y B:x") << text;
    EXPECT_THAT(ItemReading("m.txt", text), HasSubstr("`above`")) << text;
    EXPECT_THAT(Outcome(Import({.graph = {PathFile()},
                                .attributes = InputFile{"m", text}},
                               {}),
                        AttributesOf),
                StartsWith("x=2,2,nan;y=2,"));
  }
}

TEST(Expression, TellsOfAFileThatIsNotWhole) {
  const auto read = [](const char* text) {
    return ItemReading("m", text, {.above = 1});
  };
  EXPECT_THAT(
      read("!Series_title\tx\n!series_matrix_table_begin\nID_REF\tx\nA\t2\n"),
      HasSubstr("cut short"));
  EXPECT_THAT(read("#1.2\n9\t1\nName\tDescription\tx\nA\tna\t2\n"),
              HasSubstr("cut short"));
  EXPECT_THAT(read("#1.2\n1\t5\nName\tDescription\tx\nA\tna\t2\n"),
              HasSubstr("line 3"));
  EXPECT_THAT(read("#1.3\n3\t1\t0\t1\nid\tx\ndose\t1\nA\t2\nB\tlow\nC\t1\n"),
              HasSubstr("line 6"));
}

TEST(GeneSets, AreToldFromPairs) {
  EXPECT_EQ(ItemReading("s.gmt", "x\tna\tA (0.5)\tB 0.25\n"), "A:x B:x");
  EXPECT_THAT(ItemReading("s.txt", "x\ty\nfirst\tsecond\nA\tB\nB\tC\n"),
              StartsWith("A:x B:x,y C:y !"));
  EXPECT_THAT(ItemReading("s.txt", "x\ty\nA\tB\nB\tC\n"), HasSubstr("gmx"));
}

TEST(ItemPairs, MayHaveAHeaderThatNamesJustTheItem) {
  EXPECT_EQ(ItemReading("i.csv", "country,item\nA,x\nB,x\n"), "A:x B:x");
  EXPECT_EQ(ItemReading("i.csv", "A,item\nB,x\n"), "A:item B:x");
}

TEST(ItemPairs, AreCheckedWhereOnlyTheirPlaceTells) {
  EXPECT_THAT(ItemReading("i.csv", "x,A\nx,B\ny,B\n"),
              AllOf(StartsWith("A:x B:x,y !"), HasSubstr("`vertex_column`")));
  EXPECT_THAT(ItemReading("i.csv", "gene,change\nA,1.5\nB,-0.2\n"),
              HasSubstr("`above`"));
}

TEST(Expression, IsReadAsRWritesIt) {
  EXPECT_EQ(ItemReading("m", "x\ty\nA\t2\tInf\nB\t2\t-Inf\n", {.above = 1}),
            "A:x,y B:x");
  EXPECT_THAT(ItemReading("m", "p,x\nA,1,5\nB,2,5\n", {.above = 1}),
              HasSubstr("line 2"));
}

TEST(Attributes, AreNotRefusedForWhatGoesUnused) {
  const auto read = [](const char* edges, const char* text) {
    return Outcome(Import({.graph = {{"g.csv", edges}},
                           .attributes = InputFile{"a", text}},
                          {}),
                   AttributesOf);
  };
  EXPECT_THAT(read("A,B\n", "id,x\nunit,mg\nA,1\nB,inf\n"),
              AllOf(StartsWith("x=1,nan; !"), HasSubstr("1 infinite value")));
  EXPECT_THAT(read("0,1\n", "id,age,new_id\n700,30,1\n800,40,0\n"),
              AllOf(StartsWith("age=40,30;"), HasSubstr("column 3 was taken")));
}

}  // namespace
}  // namespace lode
