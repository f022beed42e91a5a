#include "core/io/items/number_columns.h"

#include <algorithm>

#include <absl/container/flat_hash_set.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/items/expression.h"
#include "core/io/items/vertex_table.h"
#include "core/io/table/numbers.h"
#include "core/io/table/profile.h"

namespace lode {

namespace {

// An entry is one column or, if there is none of that name, several.
std::vector<ColumnRole> RolesOf(const std::vector<std::string>& entries,
                                const Text& text) {
  std::vector<ColumnRole> roles;
  for (const std::string& entry : entries) {
    const bool is_one =
        text.Start().find('"' + entry + '"') != std::string_view::npos;
    for (const std::string_view name : SplitItems(entry, is_one ? "" : ",")) {
      roles.push_back({"columns", name});
    }
  }
  return roles;
}

absl::StatusOr<std::vector<NumberColumn>> ChooseColumns(
    const Text& text, const VertexTable& table,
    std::span<const ColumnRole> roles) {
  std::vector<size_t> places =
      roles.empty() ? table.others() : std::vector<size_t>();
  for (const ColumnRole& role : roles) {
    LODE_ASSIGN_OR_RETURN(const std::optional<size_t> place,
                          table.table().Find(role));
    if (place && std::ranges::count(places, *place) == 0)
      places.push_back(*place);
  }
  std::vector<NumberColumn> columns;
  for (const size_t place : places) {
    Append(columns, {place, table.NameOf(place)});
    if (columns.back().name.size() > kMaxNameBytes) {
      return text.Error("the name of column {} passes the limit of {}",
                        place + 1, Counted(kMaxNameBytes, "byte"));
    }
  }
  return columns;
}

// Without chosen ones, a column counts if at least half its cells are numbers.
absl::Status KeepNumeric(Text& text, bool are_chosen,
                         std::vector<NumberColumn>& columns) {
  std::vector<std::string> unused;
  const NumberColumn* mixed = nullptr;
  absl::flat_hash_set<std::string> names;
  for (NumberColumn& column : columns) {
    if (!are_chosen &&
        column.numbers <
            std::max<uint64_t>(column.texts.count + column.unused_texts, 1)) {
      if (column.numbers > 0 && column.texts.count > 0 && mixed == nullptr)
        mixed = &column;
      unused.push_back(std::exchange(column.name, ""));
    } else if (column.texts.count > 0) {
      return text.ErrorAt(column.texts.first_line,
                          "column {}, {}, has {} among its numbers; correct "
                          "it, or pick others with `columns`",
                          column.place + 1, Quoted(column.name),
                          Quoted(column.first_text));
    } else if (!names.insert(column.name).second) {
      return text.Error(
          "two columns are called {}; rename one, or pick by number with "
          "`columns`",
          Quoted(column.name));
    }
  }
  if (mixed != nullptr) {
    text.Warn(
        "column {} was left out, as it has more text than numbers, first {} on "
        "line {}",
        mixed->place + 1, Quoted(mixed->first_text), mixed->texts.first_line);
  }
  std::erase_if(columns,
                [](const NumberColumn& column) { return column.name.empty(); });
  if (columns.empty()) return text.Error("no column has numbers");
  if (!unused.empty())
    text.Detail("columns without numbers {}", QuotedList(unused, 10));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<NumberColumn>> ReadNumbers(
    Text& text, const ImportOptions& options, const TableOptions& own,
    std::string_view prefix, const GraphBuilder& graph, bool is_one_each,
    absl::FunctionRef<bool(double)> keep) {
  LODE_ASSIGN_OR_RETURN(const Unwrapped unwrapped, UnwrapTable(text, own));
  const std::vector<ColumnRole> roles = RolesOf(options.columns, text);
  LODE_ASSIGN_OR_RETURN(
      VertexTable table,
      VertexTable::Open(text,
                        {unwrapped.options, prefix, options.vertex_column,
                         roles, /*is_ragged=*/false, unwrapped.descriptions},
                        graph));
  LODE_ASSIGN_OR_RETURN(std::vector<NumberColumn> columns,
                        ChooseColumns(text, table, roles));
  std::ranges::sort(columns, {}, &NumberColumn::place);
  Afford(columns.size() * sizeof(NumberReader));
  std::vector<NumberReader> readers(columns.size(),
                                    NumberReader(table.table().delimiter()));
  std::vector<bool> seen(graph.vertices().size());
  Occurrences repeats;
  Occurrences short_rows;
  Occurrences infinities;
  LODE_RETURN_IF_ERROR(
      table.ForEachRow([&](const Row& row, std::optional<VertexId> vertex) {
        if (vertex && seen[*vertex]) repeats.Add(row.line);
        const bool counts = vertex && !(is_one_each && seen[*vertex]);
        if (vertex) seen[*vertex] = true;
        if (row.cells.size() < table.table().width() && !text.delimiter)
          short_rows.Add(row.line);
        for (size_t i = 0; i < columns.size() && columns[i].place < row.width;
             ++i) {
          NumberColumn& column = columns[i];
          if (IsMissing(row[column.place])) continue;
          if (const std::optional<double> value =
                  readers[i].Read(row[column.place])) {
            ++column.numbers;
            if (counts && keep(*value)) Append(column.kept, {*vertex, *value});
          } else if (const std::optional<double> infinity =
                         AsInfinity(row[column.place])) {
            ++column.numbers;
            if (counts && is_one_each) infinities.Add(row.line);
            if (counts && !is_one_each && keep(*infinity))
              Append(column.kept, {*vertex, *infinity});
          } else if (!vertex) {
            ++column.unused_texts;
          } else {
            if (column.texts.count == 0) column.first_text = row[column.place];
            column.texts.Add(row.line);
          }
        }
        return absl::OkStatus();
      }));
  if (short_rows.count > 0) {
    return text.ErrorAt(short_rows.first_line,
                        "the row has fewer than the table's {} cells; write NA "
                        "for a missing value",
                        table.table().width());
  }
  text.WarnOf(repeats, "row",
              is_one_each ? "skipped for repeating a vertex"
                          : "merged for repeating a vertex");
  text.WarnOf(infinities, "infinite value", "read as missing");
  const auto doubted =
      std::ranges::find_if(readers, &NumberReader::is_in_doubt);
  if (doubted != readers.end()) {
    text.Warn(
        "the commas in {} were read as decimal marks; if they group thousands, "
        "save it without them",
        Quoted(columns[doubted - readers.begin()].name));
  }
  LODE_RETURN_IF_ERROR(KeepNumeric(text, !roles.empty(), columns));
  return columns;
}

}  // namespace lode
