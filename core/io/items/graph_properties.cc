#include "core/io/items/graph_properties.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include <absl/container/flat_hash_set.h>
#include <fmt/ranges.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/table/property_cells.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

class PropertiesReader {
 public:
  PropertiesReader(Text& text, GraphBuilder& graph)
      : text_(text), graph_(graph) {
    std::vector<uint32_t> ids;
    for (const std::string& name : graph.graph_names())
      Append(ids, names_.Intern(name));
    graphs_ = Rows<uint32_t>::Group(names_.size(), [&](auto add) {
      for (uint32_t g = 0; g < ids.size(); ++g) add(ids[g], g);
    });
    rows_ = Filled<FirstRow>(names_.size());
  }

  absl::Status Read(const TableOptions& options) {
    const auto is_header = [&](const Row& row) {
      return !IsGraph(row[0]) && !(row[0].empty() && IsGraph(row[1])) &&
             !std::ranges::all_of(std::span(row.cells).subspan(1), IsNumber);
    };
    LODE_ASSIGN_OR_RETURN(
        Table table,
        Table::Open(
            text_, {.options = options,
                    .prefix = "properties_",
                    .recognizes = [](const Row&, Table::Keys) { return false; },
                    .may_head = is_header}));
    name_column_ = NameColumn(table);
    columns_ = PropertyNames(table.header(), table.width());
    if (columns_.size() <= name_column_ + 1) {
      return text_.Error(
          "it needs a column of the graphs' names, and then one for each "
          "property");
    }
    text_.Detail("graphs in column {}", name_column_ + 1);
    for (const std::string& name :
         std::span(columns_).subspan(name_column_ + 1)) {
      if (graph_.DropProperty(name))
        text_.Warn("its {} replaces that of the graphs' file", Quoted(name));
    }
    LODE_RETURN_IF_ERROR(
        table.ForEachRow([&](const Row& row) { return ReadRow(row); }));
    return Report();
  }

 private:
  struct FirstRow {
    uint64_t line = 0;
    size_t hash = 0;  // Of its values.
  };

  bool IsGraph(std::string_view name) const {
    return names_.Find(name).has_value();
  }

  // An unnamed first column has the names, unless it just numbers the rows.
  size_t NameColumn(const Table& table) const {
    const auto matches = [&](size_t column) {
      return std::ranges::count_if(table.starts(), [&](const auto& cells) {
        return IsGraph(cells[column]);
      });
    };
    const bool has_index = table.first_column() == 1 && table.width() > 2 &&
                           matches(0) < matches(1);
    return has_index ? 1 : 0;
  }

  absl::Status ReadRow(const Row& row) {
    const std::string_view name = row[name_column_];
    if (name.empty()) {
      return text_.ErrorAt(row.line, "the row {} has no graph in column {}",
                           QuotedList(row.cells, 4), name_column_ + 1);
    }
    const std::optional<uint32_t> id = names_.Find(name);
    if (!id) {
      if (unknown_.size() == 0) first_unknown_line_ = row.line;
      unknown_.Intern(name);
      return absl::OkStatus();
    }
    const auto values = std::span(row.cells).first(row.width);
    const size_t hash = std::hash<std::string>()(
        fmt::format("{}", fmt::join(values.subspan(name_column_), "\n")));
    FirstRow& first = rows_[*id];
    if (first.line > 0 && first.hash != hash) {
      return text_.ErrorAt(row.line, "{} has other values on line {}",
                           Quoted(name), first.line);
    }
    first = {row.line, hash};
    for (const uint32_t graph : graphs_[*id]) {
      graph_.SelectGraph(graph);
      for (size_t column = name_column_ + 1; column < columns_.size(); ++column)
        SetPropertyCell(columns_[column], row[column], graph_);
    }
    return absl::OkStatus();
  }

  absl::Status Report() {
    const std::vector<std::string_view> known = names_.Names();
    const std::vector<std::string_view> unknown = unknown_.Names();
    absl::flat_hash_set<std::string> lower;
    for (size_t i = 0; !unknown.empty() && i < known.size(); ++i) {
      MakeRoomInTable(lower);
      lower.insert(Lower(known[i]));
    }
    const size_t by_case = std::ranges::count_if(
        unknown, [&](auto name) { return lower.contains(Lower(name)); });
    const size_t absent = std::ranges::count(rows_, 0U, &FirstRow::line);
    if (absent == known.size()) {
      return text_.Error(
          "none of its names is a graph of the collection{}: its column {} has "
          "{}, and the graphs are {}",
          by_case > 0 ? ", as they differ in letter case" : "",
          name_column_ + 1, QuotedList(unknown, 3), QuotedList(known, 3));
    }
    if (!unknown.empty()) {
      text_.Warn(
          "{} skipped for not being in the collection, first {} on line {}{}",
          Counted(unknown.size(), "name"), Quoted(unknown.front()),
          first_unknown_line_,
          by_case > 0 ? fmt::format("; {} would match but for letter case",
                                    Grouped(by_case))
                      : "");
    }
    if (absent > 0) {
      const auto first = std::ranges::find(rows_, 0U, &FirstRow::line);
      text_.Warn("it has no row for {}, first {}", Counted(absent, "graph"),
                 Quoted(known[first - rows_.begin()]));
    }
    return absl::OkStatus();
  }

  Text& text_;
  GraphBuilder& graph_;
  NameInterner names_;
  Rows<uint32_t> graphs_;       // By name, which several may have.
  std::vector<FirstRow> rows_;  // By name.
  size_t name_column_ = 0;
  std::vector<std::string> columns_;
  NameInterner unknown_;
  uint64_t first_unknown_line_ = 0;
};

}  // namespace

absl::Status ReadGraphProperties(Text& text, const ImportOptions& options,
                                 GraphBuilder& graph) {
  if (!graph.is_collection()) {
    return text.Error(
        "`properties` are of a collection's graphs, and this is one graph; for "
        "its vertices, give `attributes` or `labels`");
  }
  return PropertiesReader(text, graph).Read(options.properties_table);
}

}  // namespace lode
