#include "client/cli/report/findings.h"

#include <algorithm>
#include <vector>

#include <absl/strings/ascii.h>
#include <fmt/ranges.h>

#include "base/words.h"
#include "client/cli/kinds/classes.h"
#include "client/cli/output/escapes.h"

namespace lode {
namespace {

constexpr size_t kMostEntries = 200;
constexpr size_t kMostRows = 12;
constexpr size_t kMostInName = 4;

std::string TitleOf(const Column& column) {
  if (column.title == "SMILES") return "SMILES";
  return XmlText(Capitalized(absl::AsciiStrToLower(
      absl::StripAsciiWhitespace({column.title.data(), column.title.size()}))));
}

std::string Entries(const Cell& cell, size_t most = kMostEntries) {
  std::string text;
  for (size_t i = 0; i < std::min(cell.size(), most); ++i)
    text += (i > 0 ? ", " : "") + XmlText(cell[i]);
  if (cell.size() > most)
    AppendText(text, " and {} more", Grouped(cell.size() - most));
  return text;
}

std::string NameOfItems(const Names& items) {
  return Entries(Cell::Of(items), kMostInName);
}

template <typename Found>
std::string NameOfModule(const Found& found) {
  if (!found.has_rarest_item()) return NameOfItems(found.items());
  std::string name = Entries(Cell(found.rarest_item()));
  if (found.items_size() > 1)
    AppendText(name, " <small>+{}</small>", Grouped(found.items_size() - 1));
  return name;
}

std::string NameOfResult(const v1::Result& result) {
  if (result.has_iss()) return NameOfModule(result.iss());
  if (result.has_iss_set()) return NameOfModule(result.iss_set());
  if (result.has_itemset()) return NameOfItems(result.itemset().items());
  if (result.has_rule()) {
    return NameOfItems(result.rule().body()) + " ⇒ " +
           NameOfItems(result.rule().head());
  }
  if (result.has_match()) return Entries(Cell(result.match().graph()));
  const v1::Pattern& pattern = result.pattern();
  return Entries(
      Cell(pattern.has_smiles() ? pattern.smiles() : pattern.text()));
}

template <typename Found>
std::string SurpriseEvidence(const Found& found) {
  if (!found.has_surprise()) return "";
  return fmt::format(
      "<p>It has {}, where chance would put {:.{}f} among the {} with all "
      "these items.</p>\n",
      Counted(found.edge_count(), "edge"), found.expected_edges(),
      found.expected_edges() < 1 ? 3 : 1,
      Counted(found.holders(), "vertex", "vertices"));
}

std::string ShareBar(std::string_view side, std::string_view tone,
                     uint32_t count, uint32_t graphs) {
  return fmt::format(
      "<dt>{0}<dd><span class=\"bar\"><span class=\"{1}\" style=\"width: "
      "{2:.1f}%\"></span></span>{2:.1f}% ({3} of {4})",
      side, tone, 100.0 * count / std::max(graphs, 1U), Grouped(count),
      Grouped(graphs));
}

std::string ClassEvidence(const v1::Pattern& pattern,
                          const v1::ClassSummary& classes) {
  return fmt::format("<dl>{}{}</dl>\n<p>{}</p>\n",
                     ShareBar("In the class", "inside", pattern.class_support(),
                              classes.class_graphs()),
                     ShareBar("In the others", "outside",
                              pattern.support() - pattern.class_support(),
                              classes.other_graphs()),
                     XmlText(ClassSentence(pattern)));
}

std::string Evidence(const v1::Result& result, const v1::Job& job) {
  if (result.pattern().has_class_support())
    return ClassEvidence(result.pattern(), job.classes());
  return SurpriseEvidence(result.iss()) + SurpriseEvidence(result.iss_set());
}

bool HasOneCell(const Record& record, size_t column) {
  return record.size() == 1 || record[1][column].size() == 0;
}

// What the table has, but for the result's number. The columns that go on below
// the first row stay a table.
std::string Facts(const std::vector<Column>& columns, const Record& record,
                  const v1::Pattern& pattern) {
  std::string list;
  std::vector<std::string> rows(1 + std::min(record.size(), kMostRows));
  for (size_t c = 1; c < columns.size(); ++c) {
    // The evidence has these.
    if (pattern.has_class_support() &&
        columns[c].holds == Column::Holds::kNumber)
      continue;
    if (HasOneCell(record, c)) {
      AppendText(list, "<dt>{}<dd>{}", TitleOf(columns[c]),
                 Entries(record[0][c]));
      continue;
    }
    rows[0] += "<th>" + TitleOf(columns[c]);
    for (size_t r = 1; r < rows.size(); ++r)
      rows[r] += "<td>" + Entries(record[r - 1][c]);
  }
  if (!pattern.smarts().empty())
    list += "<dt>SMARTS<dd>" + Entries(Cell(pattern.smarts()));
  if (record.size() > kMostRows) {
    rows.push_back(fmt::format("<td colspan=2>and {} more",
                               Grouped(record.size() - kMostRows)));
  }
  if (record.size() == 1) return fmt::format("<dl>{}</dl>\n", list);
  return fmt::format("<dl>{}</dl>\n<table><tr>{}</table>\n", list,
                     fmt::join(rows, "<tr>"));
}

}  // namespace

std::string Capitalized(std::string text) {
  if (!text.empty()) text[0] = absl::ascii_toupper(text[0]);
  return text;
}

void Findings::Add(const v1::Result& result, uint64_t number,
                   const std::string& picture) {
  if (count_ == 0 && kind_.fit_columns != nullptr)
    kind_.fit_columns(result, kind_);
  Record record = kind_.to_record(result, number);
  if (record.empty()) return;
  for (std::vector<Cell>& row : record) row.resize(kind_.columns.size());
  const std::string name = NameOfResult(result);
  AddLine(name, number, record);
  AppendText(sections_,
             "<section id=\"r{0}\">\n<h2><span class=\"muted\">{0}.</span> "
             "{1}</h2>\n{2}{3}{4}</section>\n",
             number, name, Evidence(result, job_), picture,
             Facts(kind_.columns, record, result.pattern()));
  ++count_;
}

void Findings::AddLine(const std::string& name, uint64_t number,
                       const Record& record) {
  std::string header =
      "<tr><th>#<th>" + Capitalized(std::string(kind_.singular));
  std::string line =
      fmt::format("<tr><td>{0}<td><a href=\"#r{0}\">{1}</a>", number, name);
  for (size_t c = 1; c < kind_.columns.size(); ++c) {
    const Column& column = kind_.columns[c];
    // One that does not span its record is of a part of the result.
    if (column.holds != Column::Holds::kNumber ||
        column.spans != kind_.columns[0].spans)
      continue;
    header += "<th class=\"number\">" + TitleOf(column);
    line += "<td class=\"number\">" + Entries(record[0][c]);
  }
  AppendText(overview_, "{}{}\n", count_ == 0 ? header : "", line);
}

std::string Findings::Html() const {
  if (count_ < 2) return sections_;
  return fmt::format("<nav><table>\n{}</table></nav>\n{}", overview_,
                     sections_);
}

}  // namespace lode
