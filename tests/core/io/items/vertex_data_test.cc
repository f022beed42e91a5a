#include <string>

#include "core/io/import.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

std::string Items(const std::string& name, const std::string& text,
                  const ImportOptions& options = {}) {
  const auto imported = ReadItems(name, text, options);
  return imported.ok() ? ItemsOf(imported->graph)
                       : imported.status().ToString();
}

std::string Attributes(const std::string& text,
                       const ImportOptions& options = {}) {
  const auto imported = Import(
      {.graph = {PathFile()}, .attributes = InputFile{"a.csv", text}}, options);
  return imported.ok() ? AttributesOf(imported->graph)
                       : imported.status().ToString();
}

TEST(ItemPairs, ReadsEachFormAlike) {
  for (const char* text :
       {"A,x\nA,y\nB,x\n", "vertex,item\nA,x\nA,y\nB,x\nA,x\n",
        "Item\tGene\nx\tA\ny\tA\nx\tB\n",
        ",vertex,item\n0,A,x\n1,A,y\n2,B,x\n"}) {
    EXPECT_EQ(Items("items.csv", text), "A:x,y B:x") << text;
  }
  EXPECT_EQ(Items("items.csv", "1,A,u,x\n2,B,v,y\n",
                  {.vertex_column = "2", .item_column = "4"}),
            "A:x B:y");
}

TEST(ItemPairs, SkipsNamesThatTheGraphLacks) {
  const Imported imported = Must(ReadItems("items.csv", "A,x\nZ,y\nZ,x\n"));
  EXPECT_EQ(imported.graph.vertex_count(), 3);
  EXPECT_EQ(imported.graph.item_count(), 1);
  EXPECT_THAT(imported.warnings, Contains(HasSubstr("1 name skipped")));
}

TEST(ItemPairs, ShowsBothSidesIfNoNameMatches) {
  EXPECT_THAT(ReadItems("items.csv", "P,x\nQ,y\n"),
              testing::AllOf(IsInvalid("\"P\""), IsInvalid("\"A\"")));
  EXPECT_THAT(ReadItems("items.csv", "a,x\nb,y\n"), IsInvalid("case"));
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

TEST(Labels, ComeFromATable) {
  const auto read = [](const std::string& text) {
    return Import({.graph = {PathFile()}, .labels = InputFile{"l.csv", text}},
                  {});
  };
  EXPECT_EQ(LabelsOf(Must(read("who,what\nA,p\nB,NA\nC,q\n")).graph),
            "A=p B= C=q");
  EXPECT_THAT(Must(read("A,p\nA,q\n")).warnings,
              Contains(HasSubstr("another label")));
  EXPECT_THAT(read("name,p,q\nA,1,2\n"), IsInvalid("`label_column`"));
}

}  // namespace
}  // namespace lode
