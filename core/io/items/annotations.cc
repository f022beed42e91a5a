#include "core/io/items/annotations.h"

#include <algorithm>
#include <string>
#include <vector>

#include "base/words.h"
#include "core/io/items/tabs.h"
#include "core/io/items/vertex_matcher.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

using NameColumn = AnnotationLayout::Name;

bool IsNoAnnotation(const Row& row) {
  return row.commented || row[0].starts_with('!') || row[0] == "tax_id";
}

// Of several synonyms, the first that is a vertex, else the symbol.
std::string_view AnnotatedName(const Row& row, const NameColumn& column,
                               const GraphBuilder& graph) {
  constexpr size_t kSymbol = 2;
  if (column.name != "synonym") return row[column.place];
  for (const std::string_view name : SplitItems(row[column.place], "|")) {
    if (graph.vertices().Find(name)) return name;
  }
  return row[kSymbol];
}

absl::StatusOr<NameColumn> ChooseNames(Text& text, char delimiter,
                                       std::string_view chosen,
                                       std::span<const NameColumn> columns,
                                       const GraphBuilder& graph) {
  if (!chosen.empty()) {
    std::vector<std::string_view> names;
    for (const NameColumn& column : columns) {
      if (ColumnKey(chosen) == ColumnKey(column.name) ||
          chosen == std::to_string(column.place + 1)) {
        return column;
      }
      names.push_back(column.name);
    }
    return text.Error("`vertex_column` is {}, but must be one of {}",
                      Quoted(chosen), QuotedList(names, names.size()));
  }
  if (columns.front().place == columns.back().place) return columns.front();
  std::vector<uint64_t> matches(columns.size());
  LODE_RETURN_IF_ERROR(RowReader(text, delimiter).ForEach([&](const Row& row) {
    for (size_t i = 0; i < matches.size() && !IsNoAnnotation(row); ++i) {
      matches[i] +=
          graph.vertices().Find(AnnotatedName(row, columns[i], graph)) ? 1 : 0;
    }
    return absl::OkStatus();
  }));
  return columns[std::ranges::max_element(matches) - matches.begin()];
}

}  // namespace

bool IsGoId(std::string_view cell) {
  return cell.starts_with("GO:") && IsWhole(cell.substr(3));
}

bool IsDenial(std::string_view qualifier) {
  return std::ranges::any_of(
      SplitItems(qualifier, "|"), [](std::string_view part) {
        return Lower(part.substr(0, 3)) == "not" &&
               (part.size() == 3 || part[3] == ' ' || part[3] == '_');
      });
}

// For a file that has lost its header, as to grep.
Evidence WeighAnnotations(const Specimen& file,
                          const AnnotationLayout& layout) {
  const Preview preview(file.text,
                        TabsOrGiven(file.text, file.options.items_table));
  size_t count = 0;
  for (const Row& row : preview.rows()) {
    if (IsNoAnnotation(row)) continue;
    if (row.cells.size() < layout.least_width || !IsGoId(row[layout.term]))
      return Evidence::kNone;
    ++count;
  }
  return count > 0 && file.options.item_separator.empty() ? Evidence::kStrong
                                                          : Evidence::kNone;
}

absl::Status ReadAnnotations(Text& text, const ImportOptions& options,
                             const AnnotationLayout& layout,
                             GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const char delimiter, ChooseTabs(text, options));
  LODE_ASSIGN_OR_RETURN(
      const NameColumn column,
      ChooseNames(text, delimiter, options.vertex_column, layout.names, graph));
  VertexMatcher matcher(graph.vertices());
  uint64_t denials = 0;
  LODE_RETURN_IF_ERROR(
      RowReader(text, delimiter).ForEach([&](const Row& row) -> absl::Status {
        if (IsNoAnnotation(row)) return absl::OkStatus();
        LODE_ASSIGN_OR_RETURN(const auto term, NameIn(text, row, layout.term));
        if (term.empty()) {
          return text.ErrorAt(row.line, "the row {} has no term in column {}",
                              QuotedList(row.cells, 4), layout.term + 1);
        }
        const auto vertex =
            matcher.Match(AnnotatedName(row, column, graph), row.line);
        if (IsDenial(row[layout.qualifier])) {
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

}  // namespace lode
