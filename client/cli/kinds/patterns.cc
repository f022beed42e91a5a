#include <fmt/ranges.h>

#include "base/words.h"
#include "client/cli/kinds/classes.h"
#include "client/cli/kinds/kinds.h"

namespace lode {
namespace {

using Holds = Column::Holds;

// The pattern's text with each vertex's number in place of its intervals.
std::string Shape(std::string_view text) {
  std::string shape;
  bool in_quotes = false;
  bool in_braces = false;
  int vertex = 0;
  for (const char c : text) {
    if (c == '\'') in_quotes = !in_quotes;
    if (!in_quotes && c == '{') {
      if (shape.ends_with('*')) shape.pop_back();
      shape += fmt::format("<{}>", vertex++);
      in_braces = true;
    }
    if (!in_braces) shape += c;
    if (!in_quotes && c == '}') in_braces = false;
  }
  return shape;
}

// With these options a chemist is reading, and two notations would leave no
// room for either. Other jobs keep the column that they were released with.
bool ShowsSmilesAlone(const v1::Pattern& pattern) {
  return pattern.has_smiles() &&
         (pattern.whole_rings() || pattern.has_class_support());
}

Record SubgraphRecord(const v1::Result& result, uint64_t number) {
  const v1::Pattern& pattern = result.pattern();
  Record record = {{Cell(std::to_string(number)),
                    Cell(Grouped(pattern.support())),
                    Cell(Grouped(pattern.edges_size()))}};
  if (!ShowsSmilesAlone(pattern)) record[0].emplace_back(pattern.text());
  if (pattern.has_smiles()) record[0].emplace_back(pattern.smiles());
  for (const v1::Occurrence& occurrence : pattern.occurrences()) {
    const std::string graph =
        occurrence.graph().empty() ? "" : " in " + occurrence.graph();
    record.push_back(
        {Cell(), Cell(), Cell(),
         Cell(fmt::format(" {} at {}", graph,
                          fmt::join(occurrence.vertices(), " ")))});
  }
  AddClassCells(pattern, record);
  return record;
}

void FitToMolecules(const v1::Result& first, Kind& kind) {
  if (ShowsSmilesAlone(first.pattern())) kind.columns.pop_back();
  if (first.pattern().has_smiles())
    kind.columns.push_back({"SMILES", Holds::kList});
}

Record QuantitativeRecord(const v1::Result& result, uint64_t number) {
  const v1::Pattern& pattern = result.pattern();
  Record record;
  for (int u = 0; u < pattern.vertices_size(); ++u) {
    Cell intervals;
    for (const v1::Interval& interval : pattern.vertices(u).intervals()) {
      std::string& entry = intervals.entries.emplace_back(fmt::format(
          "{} {:.6g}", Cell::Entry(interval.attribute()), interval.min()));
      if (interval.max() != interval.min())
        entry += fmt::format(" to {:.6g}", interval.max());
    }
    std::string vertex = fmt::format("<{}>", u);
    for (const v1::Occurrence& occurrence : pattern.occurrences()) {
      if (u < occurrence.vertices_size())
        vertex += " at " + occurrence.vertices(u);
    }
    record.push_back({Cell(), Cell(), Cell(), Cell(vertex), intervals});
  }
  if (record.empty()) return record;
  record[0][0] = Cell(std::to_string(number));
  record[0][1] = Cell(Grouped(pattern.support()));
  record[0][2] = Cell(Shape(pattern.text()));
  return record;
}

// No number, so that two runs can be compared by sorting. A row for each
// occurrence, so that a pivot on pattern and graph gives a table of features.
void PatternCsv(const v1::Result& result, uint64_t /*number*/, CsvWriter& csv) {
  const v1::Pattern& pattern = result.pattern();
  for (int i = 0; i < std::max(pattern.occurrences_size(), 1); ++i) {
    const v1::Occurrence& occurrence = i < pattern.occurrences_size()
                                           ? pattern.occurrences(i)
                                           : v1::Occurrence::default_instance();
    csv.Text(pattern.text())
        .Count(pattern.support())
        .Count(pattern.vertices_size());
    csv.Count(pattern.edges_size()).Text(pattern.smarts());
    csv.Text(occurrence.graph()).List(occurrence.vertices());
    AddClassCsv(pattern, csv);
    csv.EndRow();
  }
}

constexpr std::string_view kCsvHeader =
    "pattern,support,vertex_count,edge_count,smarts,graph,vertices";

}  // namespace

Kind SubgraphsKind() {
  return {
      .name = "subgraphs",
      .field = "subgraphs",
      .summary =
          "Frequent connected subgraphs, of a collection or of one graph",
      .example = "examples/acids.lg --min-support 75% --closed",
      .singular = "pattern",
      .plural = "patterns",
      .columns = {{"     #", Holds::kNumber},
                  {"SUPPORT", Holds::kNumber},
                  {"EDGES", Holds::kNumber},
                  {"PATTERN", Holds::kList}},
      .to_record = SubgraphRecord,
      .csv_header = std::string(kCsvHeader),
      .to_csv = PatternCsv,
      .gives_patterns = true,
      .add_columns = AddClassColumns,
      .fit_columns = FitToMolecules,
  };
}

Kind QuantitativeKind() {
  return {
      .name = "quantitative",
      .field = "quantitative",
      .summary = "Patterns of one graph, with intervals of numeric attributes",
      .example =
          "examples/families/edges.csv --attributes examples/families/ages.csv "
          "--min-support 3 --delta 4 --min-edges 1",
      .singular = "pattern",
      .plural = "patterns",
      .columns = {{"    #", Holds::kNumber, /*spans=*/true},
                  {"SUPPORT", Holds::kNumber, /*spans=*/true},
                  {"PATTERN", Holds::kWord, /*spans=*/true},
                  {"VERTEX", Holds::kWord},
                  {"INTERVALS", Holds::kList}},
      .to_record = QuantitativeRecord,
      .csv_header = std::string(kCsvHeader),
      .to_csv = PatternCsv,
      .gives_patterns = true,
  };
}

}  // namespace lode
