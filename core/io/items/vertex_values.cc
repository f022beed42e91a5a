// Tables of a row for each vertex: labels, attributes, a matrix, and lists.

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include <absl/container/flat_hash_set.h>
#include <re2/re2.h>

#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/items/readers.h"
#include "core/io/items/vertex_table.h"
#include "core/io/table/numbers.h"

namespace lode {
namespace {

struct NumberColumn {
  size_t place;
  std::string name;
  std::vector<std::pair<VertexId, double>> kept;
  uint64_t numbers = 0;
  Occurrences texts;
  std::string first_text;
};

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
    columns.push_back({place, table.NameOf(place)});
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
        column.numbers < std::max<uint64_t>(column.texts.count, 1)) {
      if (column.numbers > 0 && mixed == nullptr) mixed = &column;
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

// The numeric columns, each with the values that `keep` likes. With
// `is_one_each`, a vertex's first row alone counts.
template <typename Keep>
absl::StatusOr<std::vector<NumberColumn>> ReadNumbers(
    Text& text, const ImportOptions& options, const TableOptions& own,
    std::string_view prefix, const GraphBuilder& graph, bool is_one_each,
    Keep keep) {
  const std::vector<ColumnRole> roles = RolesOf(options.columns, text);
  LODE_ASSIGN_OR_RETURN(
      VertexTable table,
      VertexTable::Open(text, {own, prefix, options.vertex_column, roles},
                        graph));
  LODE_ASSIGN_OR_RETURN(std::vector<NumberColumn> columns,
                        ChooseColumns(text, table, roles));
  std::ranges::sort(columns, {}, &NumberColumn::place);
  std::vector<NumberReader> readers(columns.size(),
                                    NumberReader(table.table().delimiter()));
  std::vector<bool> seen(graph.vertices().size());
  Occurrences repeats;
  Occurrences short_rows;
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
            if (counts && keep(*value))
              column.kept.emplace_back(*vertex, *value);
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

}  // namespace

absl::Status ReadAttributes(Text& text, const ImportOptions& options,
                            GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(
      const auto columns,
      ReadNumbers(text, options, options.attributes_table, "attributes_", graph,
                  /*is_one_each=*/true, [](double) { return true; }));
  LODE_RETURN_IF_ERROR(CheckAttributeCells(
      graph.attribute_count() + columns.size(), graph.vertices().size()));
  for (const NumberColumn& column : columns) {
    for (const auto& [v, value] : column.kept)
      graph.SetAttribute(v, column.name, value);
  }
  return absl::OkStatus();
}

absl::Status ReadMatrix(Text& text, const ImportOptions& options,
                        GraphBuilder& graph) {
  if (!options.above && !options.below)
    return text.Error("a matrix needs `above` or `below`");
  const bool has_both = options.above && options.below;
  if (has_both && *options.below >= *options.above)
    return InvalidArgument("`below` must be less than `above`");
  const auto is_high = [&](double value) {
    return options.above && value >= *options.above;
  };
  const auto stands_out = [&](double value) {
    return is_high(value) || (options.below && value <= *options.below);
  };
  LODE_ASSIGN_OR_RETURN(
      const auto columns,
      ReadNumbers(text, options, options.items_table, "items_", graph,
                  /*is_one_each=*/false, stands_out));
  for (const NumberColumn& column : columns) {
    for (const auto& [v, value] : column.kept) {
      graph.AddItem(v, !has_both
                           ? column.name
                           : column.name + (is_high(value) ? " up" : " down"));
    }
  }
  if (graph.has_items()) return absl::OkStatus();
  return text.Error("no vertex has a value that reaches `{}`",
                    options.above ? "above" : "below");
}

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
  std::vector<std::string> labels(graph.vertices().size());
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

bool LooksLikeLists(const Text& text) {
  for (const char delimiter : {'\t', ',', ';'}) {
    RowReader reader(text, delimiter);
    absl::flat_hash_set<std::string> names;
    absl::flat_hash_set<size_t> sizes;
    for (const Row& row : reader.Sample(100)) {
      if (row.commented || row.cells.size() < 2) continue;
      if (!names.emplace(row[0]).second) return false;
      sizes.insert(row.cells.size());
    }
    // Two sizes could be a table with a row that is broken.
    if (!sizes.empty()) return sizes.size() > 2;
  }
  return false;
}

absl::Status ReadItemLists(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  text.not_delimiter = options.item_separator;
  LODE_ASSIGN_OR_RETURN(VertexTable table,
                        VertexTable::Open(text,
                                          {options.items_table,
                                           "items_",
                                           options.vertex_column,
                                           {},
                                           /*is_ragged=*/true},
                                          graph));
  return table.ForEachRow(
      [&](const Row& row, std::optional<VertexId> vertex) -> absl::Status {
        for (size_t column = table.table().first_column();
             vertex && column < row.width; ++column) {
          if (column == table.vertex_column()) continue;
          LODE_RETURN_IF_ERROR(AddItems(
              text, row, column, options.item_separator, *vertex, graph));
        }
        return absl::OkStatus();
      });
}

extern const Format kListsFormat = {
    .name = "lists",
    .what = "a table of lists",
    .weigh =
        [](const Specimen& file) {
          return !file.options.item_separator.empty() ||
                         LooksLikeLists(file.text)
                     ? Evidence::kStrong
                     : Evidence::kNone;
        },
    .read = ReadItemLists};

extern const Format kMatrixFormat = {
    .name = "matrix",
    .what = "a matrix",
    .weigh =
        [](const Specimen& file) {
          return file.options.above || file.options.below ? Evidence::kStrong
                                                          : Evidence::kNone;
        },
    .options = "above below",
    .read = ReadMatrix};

}  // namespace lode
