// Items as gene sets (GMT) and as GO annotations (GAF).

#include <array>
#include <string>

#include "base/words.h"
#include "core/io/items/readers.h"
#include "core/io/items/vertex_matcher.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

// Both formats have tabs, unless a spreadsheet has saved them.
absl::StatusOr<char> DelimiterOf(Text& text, const ImportOptions& options) {
  if (options.items_table.delimiter.empty() &&
      text.Start().find('\t') != std::string_view::npos) {
    return '\t';
  }
  return ChooseDelimiter(text, options.items_table.delimiter,
                         "items_delimiter");
}

struct GafColumn {
  std::string_view name;
  size_t place;
};

constexpr std::array<GafColumn, 3> kGafNames = {
    {{"id", 1}, {"symbol", 2}, {"synonym", 10}}};
constexpr size_t kGafQualifier = 3;
constexpr size_t kGafTerm = 4;

bool IsGafComment(const Row& row) {
  return row.commented || row[0].starts_with('!');
}

// Of several synonyms, the first that is a vertex.
std::string_view GafName(const Row& row, const GafColumn& column,
                         const GraphBuilder& graph) {
  if (column.name != "synonym") return row[column.place];
  for (const std::string_view name : SplitItems(row[column.place], "|")) {
    if (graph.vertices().Find(name)) return name;
  }
  return row[kGafNames[1].place];
}

absl::StatusOr<GafColumn> ChooseGafColumn(Text& text, char delimiter,
                                          const ImportOptions& options,
                                          const GraphBuilder& graph) {
  if (!options.vertex_column.empty()) {
    for (const GafColumn& column : kGafNames) {
      if (Lower(options.vertex_column) == column.name ||
          options.vertex_column == std::to_string(column.place + 1)) {
        return column;
      }
    }
    return text.Error(
        "`vertex_column` must be id, symbol or synonym, and not {}",
        Quoted(options.vertex_column));
  }
  std::array<uint64_t, kGafNames.size()> matches = {};
  LODE_RETURN_IF_ERROR(RowReader(text, delimiter).ForEach([&](const Row& row) {
    for (size_t i = 0; i < matches.size() && !IsGafComment(row); ++i) {
      matches[i] +=
          graph.vertices().Find(GafName(row, kGafNames[i], graph)) ? 1 : 0;
    }
    return absl::OkStatus();
  }));
  return kGafNames[std::ranges::max_element(matches) - matches.begin()];
}

}  // namespace

absl::Status ReadGmt(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const char delimiter, DelimiterOf(text, options));
  VertexMatcher matcher(graph.vertices());
  LODE_RETURN_IF_ERROR(
      RowReader(text, delimiter).ForEach([&](const Row& row) -> absl::Status {
        if (row.commented) return absl::OkStatus();
        if (row.cells.size() < 2 || row[0].empty()) {
          return text.ErrorAt(
              row.line,
              "a set is a name, a description and members, and this is {}",
              QuotedList(row.cells, 4));
        }
        LODE_ASSIGN_OR_RETURN(const auto item, NameIn(text, row, 0));
        for (size_t column = 2; column < row.width; ++column) {
          if (row[column].empty()) continue;
          if (const auto vertex = matcher.Match(row[column], row.line))
            graph.AddItem(*vertex, item);
        }
        return absl::OkStatus();
      }));
  return matcher.Report(text);
}

absl::Status ReadGaf(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const char delimiter, DelimiterOf(text, options));
  LODE_ASSIGN_OR_RETURN(const GafColumn column,
                        ChooseGafColumn(text, delimiter, options, graph));
  VertexMatcher matcher(graph.vertices());
  uint64_t denials = 0;
  LODE_RETURN_IF_ERROR(
      RowReader(text, delimiter).ForEach([&](const Row& row) -> absl::Status {
        if (IsGafComment(row)) return absl::OkStatus();
        LODE_ASSIGN_OR_RETURN(const auto term, NameIn(text, row, kGafTerm));
        if (term.empty()) {
          return text.ErrorAt(row.line, "the row {} has no term in column 5",
                              QuotedList(row.cells, 4));
        }
        const auto vertex =
            matcher.Match(GafName(row, column, graph), row.line);
        if (std::ranges::count(SplitItems(Lower(row[kGafQualifier]), "|"),
                               "not") > 0) {
          ++denials;
        } else if (vertex) {
          graph.AddItem(*vertex, term);
        }
        return absl::OkStatus();
      }));
  text.Detail("vertices by {}", column.name);
  if (denials > 0) text.Detail("{} left out", Counted(denials, "NOT row"));
  return matcher.Report(text);
}

extern const Format kGmtFormat = {
    .name = "gmt", .what = "a GMT file", .extensions = "gmt", .read = ReadGmt};

extern const Format kGafFormat = {.name = "gaf",
                                  .what = "a GAF file",
                                  .opening = R"((!.*\n)*!\s*gaf-version)",
                                  .extensions = "gaf",
                                  .read = ReadGaf};

}  // namespace lode
