#include "core/io/table/workbook.h"

#include <map>
#include <string>

#include "core/io/table/workbook_times.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"
#include "tests/support/zipped.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string TextCell(const std::string& text) {
  return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
}

// A header of two names, and then the rows.
std::string BookOf(const std::string& first, const std::string& second,
                   const std::string& rows, const std::string& settings = "") {
  return Zipped(
      {{"xl/workbook.xml",
        "<workbook><sheets><sheet name='s' r:id='1'/></sheets>" + settings +
            "</workbook>"},
       {"xl/_rels/workbook.xml.rels", "<r><r Id='1' Target='s.xml'/></r>"},
       {"xl/s.xml", "<worksheet><sheetData><row>" + TextCell(first) +
                        TextCell(second) + "</row>" + rows +
                        "</sheetData></worksheet>"}});
}

std::string RowOf(const std::string& name, const std::string& cell) {
  return "<row>" + TextCell(name) + cell + "</row>";
}

TEST(Workbook, FindsItsPartsThroughTheRelationships) {
  std::map<std::string, std::string> parts = {
      {"_rels/.rels",
       "<r><r Type='x/officeDocument' Target='/b/Workbook2.xml'/></r>"},
      {"b/workbook2.xml",
       "<x:workbook><x:workbookPr date1904='true'/><x:sheets>"
       "<x:sheet name='s' d:id='1'/></x:sheets></x:workbook>"},
      {"b/_rels/workbook2.xml.rels",
       "<r><r Id='1' Target='./s.xml'/><r Type='x/styles' Target='/looks.xml'/>"
       "<r Type='x/sharedStrings' Target='../My%20Texts.xml'/></r>"},
      {"b/s.xml",
       "<w><sheetData><row r='2'><c r='B2' t='s'><v>1</v></c><c s='1'><v>1</v>"
       "</c></row></sheetData></w>"},
      {"looks.xml", "<s><cellXfs><xf/><xf numFmtId='14'/></cellXfs></s>"},
      {"my texts.xml",
       "<sst><si/><si><r><t>a</t></r><r><t> </t></r><r><t>b</t></r>"
       "<rPh><t>guide</t></rPh></si></sst>"}};
  const InputFile book = {"g.xlsx", Zipped(parts)};
  EXPECT_TRUE(IsWorkbook(book));
  EXPECT_EQ(Must(ReadWorkbook(book, "", "sheet")).content,
            "\n\ta b\t1904-01-02\t\n");
  parts.erase("my texts.xml");
  EXPECT_THAT(Read("g.xlsx", Zipped(parts)), IsInvalid("cell B2"));
  parts["b/s.xml"] = "<w><sheetData><row>";
  EXPECT_THAT(Read("g.xlsx", Zipped(parts)), IsInvalid("b/s.xml, line 1"));
}

TEST(Workbook, NeverMakesANameOfACellWithNoValue) {
  for (const auto& [cell, words] :
       {std::pair("<c t='e'><f>A9</f><v>#REF!</v></c>", "#REF!"),
        {"<c t='e'><v>#N/A</v></c>", "#N/A"},
        {"<c><f>A1</f><v/></c>", "formula with no stored value"},
        {"<c t='str'><f>A1</f></c>", "formula with no stored value"}}) {
    const std::string last = RowOf("A", TextCell("B")) + RowOf("B", cell);
    const std::string first =
        RowOf("A", TextCell("B")) + "<row>" + cell + TextCell("B") + "</row>";
    EXPECT_THAT(Read("g.xlsx", BookOf("source", "target", last)),
                IsInvalid(words));
    EXPECT_THAT(Read("g.xlsx", BookOf("source", "target", first)),
                IsInvalid(words));
    EXPECT_THAT(ReadItems("i.xlsx", BookOf("vertex", "item", last)),
                IsInvalid(words));
    EXPECT_THAT(
        Must(ReadItems("i.xlsx", BookOf("vertex", "item", first))).warnings,
        Contains(HasSubstr("first A3")));
  }
}

TEST(Workbook, WarnsOfSuchCellsWhereItCanDoWithoutThem) {
  const std::string rows = RowOf("A", "<c><f>1+1</f><v>2</v></c>") +
                           RowOf("B", "<c t='e'><v>#N/A</v></c>") +
                           RowOf("C", "<c t='str'><f>\"\"</f><v/></c>");
  const InputFile book = {"a.xlsx", BookOf("vertex", "x", rows)};
  const Imported imported = Must(
      Import({.graph = {PathFile()}, .attributes = book, .labels = book}, {}));
  EXPECT_EQ(AttributesOf(imported.graph), "x=2,nan,nan;");
  EXPECT_EQ(LabelsOf(imported.graph), "A=2 B= C=");
  EXPECT_THAT(imported.warnings,
              Contains(HasSubstr("1 cell with an error, first B3, \"#N/A\"")));
  const InputFile stale = {
      "a.xlsx", BookOf("vertex", "x", RowOf("A", "<c><f>1+1</f><v>0</v></c>"),
                       "<calcPr fullCalcOnLoad='1'/>")};
  EXPECT_THAT(Must(ReadWorkbook(stale, "", "sheet")).warnings,
              ElementsAre(HasSubstr("1 formula stored as 0")));
}

TEST(Workbook, WritesEachDateAndTimeAsOne) {
  const auto built_in = [](uint64_t id, double number) {
    return NumberFormat::BuiltIn(id).Write(number, false);
  };
  for (const int id : {14, 15, 16, 17, 22, 27, 31, 36, 50, 58, 71, 81})
    EXPECT_EQ(built_in(id, 45000), "2023-03-15") << id;
  for (const int id : {18, 19, 20, 21, 32, 33, 45, 46, 47})
    EXPECT_EQ(built_in(id, 0.75), "18:00:00") << id;
  for (const int id : {0, 2, 9, 11, 13, 37, 44, 48, 49})
    EXPECT_EQ(built_in(id, 0.75), "0.75") << id;
  EXPECT_EQ(built_in(14, 1), "1900-01-01");
  EXPECT_EQ(built_in(14, 61), "1900-03-01");
  EXPECT_EQ(built_in(14, 1e300), "1e+300");
  for (const auto& [code, number, text] :
       {std::tuple("mmm", 45000.0, "2023-03-15"),
        {"[$-409]D/M/YY\\ h:mm AM/PM;@", 45000.5, "2023-03-15T12:00:00"},
        {"h:mm", 45000.5, "2023-03-15T12:00:00"},
        {"mm:ss.00", 1.25 / 86400, "00:00:01.250"},
        {"[h]:mm", 1.5, "36:00:00"},
        {"[mm]", -0.5, "-12:00:00"},
        {"0.0\" days\";[Red]0.00E+00_m", 1.5, "1.5"},
        {"General\\h", 1.5, "1.5"}}) {
    EXPECT_EQ(NumberFormat::FromCode(code).Write(number, false), text) << code;
  }
}

}  // namespace
}  // namespace lode
