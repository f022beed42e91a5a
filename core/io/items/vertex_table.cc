#include "core/io/items/vertex_table.h"

#include <algorithm>
#include <vector>

#include <re2/re2.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/items/vertex_matcher.h"
#include "core/io/table/numbers.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

// `likely`, unless it has no vertex in any row and a column of text has.
// Numbers may match by chance, so they count only where they are known to be no
// values, or are called ids.
absl::StatusOr<size_t> FindVertices(Text& text, const Table& table,
                                    size_t likely, size_t descriptions,
                                    const GraphBuilder& graph) {
  constexpr size_t kColumnsToTry = 12;
  const Preview preview(text, table.delimiter());
  const std::span<const Row> rows = preview.RowsAfter(table.header_line());
  std::vector<size_t> columns = {likely};
  for (size_t column = 0; column < std::min(table.width(), kColumnsToTry);
       ++column) {
    if (column != likely && table.width() > 2 &&
        (column <= descriptions || ColumnProfile(rows, column).IsText() ||
         (column < table.keys().size() &&
          table.keys()[column].ends_with("id")))) {
      columns.push_back(column);
    }
  }
  std::vector<uint64_t> matches(columns.size());
  const absl::Status status =
      RowReader(text, table.delimiter()).ForEach([&](const Row& row) {
        for (size_t i = 0; i < columns.size() && row.line > table.header_line();
             ++i)
          matches[i] += graph.vertices().Find(row[columns[i]]) ? 1 : 0;
        return matches[0] > 0 || columns.size() == 1 ? absl::AbortedError("")
                                                     : absl::OkStatus();
      });
  if (absl::IsAborted(status)) return likely;
  LODE_RETURN_IF_ERROR(status);
  const size_t best =
      columns[std::ranges::max_element(matches) - matches.begin()];
  if (best != likely && best > descriptions &&
      !ColumnProfile(rows, best).IsText()) {
    text.Warn(
        "column {} was taken for the vertex, as it has the graph's names; "
        "`vertex_column` settles it",
        best + 1);
  }
  return best;
}

}  // namespace

// A column that is plainly a vertex's comes before one that only might be.
std::optional<size_t> FindVertexKey(Table::Keys keys) {
  static const RE2 kPlain("(vertex|node|gene|protein|orf)(id|name|symbol)?");
  static const RE2 kVague("id|name|symbol");
  const std::optional<size_t> plain = FindKey(keys, kPlain);
  return plain ? plain : FindKey(keys, kVague);
}

absl::StatusOr<VertexTable> VertexTable::Open(Text& text,
                                              const Request& request,
                                              const GraphBuilder& graph) {
  std::vector<ColumnRole> roles = {{"vertex_column", request.vertex_column}};
  roles.insert(roles.end(), request.roles.begin(), request.roles.end());
  const auto is_vertex = [&](std::string_view name) {
    return graph.vertices().Find(name).has_value();
  };
  const auto recognizes = [&](const Row& row, Table::Keys keys) {
    const std::optional<size_t> vertex = FindVertexKey(keys.first(2));
    return vertex && !is_vertex(row[0]) && !is_vertex(row[*vertex]);
  };
  // Taken as data, such a row would be skipped, or be an error.
  const auto may_head = [&](const Row& row) {
    return !request.is_ragged && std::ranges::none_of(row.cells, is_vertex) &&
           std::ranges::none_of(std::span(row.cells).subspan(1), IsNumber);
  };
  LODE_ASSIGN_OR_RETURN(
      Table table,
      Table::Open(text, {request.options, request.prefix, roles, recognizes,
                         may_head, request.is_ragged}));
  LODE_ASSIGN_OR_RETURN(const std::optional<size_t> chosen,
                        table.Find(roles[0]));
  // An unnamed first column is the vertex's, unless it just numbers the rows.
  const auto matches = [&](size_t column) {
    return std::ranges::count_if(table.starts(), [&](const auto& cells) {
      return is_vertex(cells[column]);
    });
  };
  const bool is_named = FindVertexKey(table.keys()) == 1;
  const bool has_index =
      table.first_column() == 1 && (is_named || 2 * matches(0) < matches(1));
  if (table.first_column() == 1 && !chosen && !has_index &&
      matches(1) >= std::max<ptrdiff_t>(matches(0), 1)) {
    text.Warn(
        "the unnamed first column was taken for the vertex, though the second "
        "would fit too; `vertex_column` settles it");
  }
  // A first column with no vertex at all gives way to one that is named for
  // them.
  const size_t fallback =
      matches(0) == 0 ? FindVertexKey(table.keys()).value_or(0) : 0;
  size_t vertex_column = chosen.value_or(has_index ? 1 : fallback);
  if (!chosen && !has_index && matches(0) == 0 && !request.is_ragged) {
    LODE_ASSIGN_OR_RETURN(
        vertex_column,
        FindVertices(text, table, vertex_column, request.descriptions, graph));
  }
  text.Detail("vertices in column {}", vertex_column + 1);
  VertexTable result(text, std::move(table), graph);
  result.vertex_column_ = vertex_column;
  for (size_t column = result.table_.first_column();
       column < result.table_.width(); ++column) {
    if (column != vertex_column &&
        (column > request.descriptions || request.descriptions == 0))
      Append(result.others_, column);
  }
  return result;
}

std::string VertexTable::NameOf(size_t column) const {
  const bool is_named =
      column < table_.header().size() && !table_.header()[column].empty();
  return is_named ? table_.header()[column]
                  : fmt::format("column {}", column + 1);
}

absl::Status VertexTable::ForEachRow(
    absl::FunctionRef<absl::Status(const Row&, std::optional<VertexId>)>
        visit) {
  VertexMatcher matcher(graph_->vertices());
  LODE_RETURN_IF_ERROR(table_.ForEachRow([&](const Row& row) {
    if (!row[vertex_column_].empty())
      return visit(row, matcher.Match(row[vertex_column_], row.line));
    return text_->ErrorAt(row.line, "the row {} has no vertex in column {}",
                          QuotedList(row.cells, 4), vertex_column_ + 1);
  }));
  return matcher.Report(*text_);
}

}  // namespace lode
