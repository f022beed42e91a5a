// A table with a label for each vertex.

#include <array>
#include <string>
#include <vector>

#include <re2/re2.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/items/readers.h"
#include "core/io/items/vertex_table.h"
#include "core/io/table/numbers.h"

namespace lode {

absl::Status ReadLabels(Text& text, const ImportOptions& options,
                        GraphBuilder& graph) {
  static const RE2 kLabel("label|type|class|category");
  const std::array<ColumnRole, 1> roles = {
      {{"label_column", options.label_column}}};
  LODE_ASSIGN_OR_RETURN(
      VertexTable table,
      VertexTable::Open(
          text, {options.labels_table, "labels_", options.vertex_column, roles},
          graph));
  LODE_ASSIGN_OR_RETURN(std::optional<size_t> column,
                        table.table().Find(roles[0]));
  if (!column)
    column = table.others().size() == 1 ? table.others()[0]
                                        : FindKey(table.table().keys(), kLabel);
  if (!column) {
    return text.Error("give `label_column`, one of its {}{}",
                      Counted(table.table().width(), "column"),
                      table.table().header().empty()
                          ? ""
                          : ": " + QuotedList(table.table().header(), 20));
  }
  text.Detail("labels from {}", Quoted(table.NameOf(*column)));
  std::vector<std::string> labels =
      Filled<std::string>(graph.vertices().size());
  Occurrences conflicts;
  Occurrences marked;
  LODE_RETURN_IF_ERROR(table.ForEachRow(
      [&](const Row& row, std::optional<VertexId> vertex) -> absl::Status {
        if (*column >= row.cells.size() && !text.delimiter) {
          return text.ErrorAt(row.line, "the row {} has no label in column {}",
                              QuotedList(row.cells, 4), *column + 1);
        }
        const bool is_missing = IsMissing(row[*column]);
        if (vertex && is_missing && !row[*column].empty()) marked.Add(row.line);
        if (!vertex || is_missing) return absl::OkStatus();
        LODE_ASSIGN_OR_RETURN(const auto label, NameIn(text, row, *column));
        if (labels[*vertex].empty())
          graph.SetLabel(*vertex, labels[*vertex] = label);
        if (labels[*vertex] != label) conflicts.Add(row.line);
        return absl::OkStatus();
      }));
  text.WarnOf(marked, "row", "with NA or the like, which was read as no label");
  text.WarnOf(conflicts, "row",
              "with another label for a vertex (the first stays)");
  return absl::OkStatus();
}

}  // namespace lode
