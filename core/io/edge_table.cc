#include "core/io/edge_table.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <re2/re2.h>

#include "base/words.h"

namespace lode {
namespace {

using Keys = std::span<const std::string>;

struct Ends {
  size_t source;
  size_t target;
  bool numbered;  // Named like node1 and node2, as vertices may be too.
};

// The second end's key, if `key` is known for a first end.
std::optional<std::string> PartnerOf(const std::string& key, bool& numbered) {
  static const RE2 kByRole(
      "(|node|vertex|gene|protein)(source|src|from)"
      "((?:node|vertex|gene|protein)?(?:id|name|symbol)?)");
  static const RE2 kByNumber(
      "((?:node|vertex|protein|gene|id|name|user|author|v|"
      "(?:officialsymbol|systematicname|id|ids)?interactor)(?:id|name)?)([1a]"
      ")");
  std::string before;
  std::string word;
  std::string after;
  numbered = RE2::FullMatch(key, kByNumber, &before, &word);
  if (numbered) return before + (word == "1" ? "2" : "b");
  if (!RE2::FullMatch(key, kByRole, &before, &word, &after)) {
    return std::nullopt;
  }
  return before +
         (word == "source" ? "target"
          : word == "src"  ? "dst"
                           : "to") +
         after;
}

std::optional<Ends> FindNamedEnds(Keys keys) {
  constexpr size_t kMaxColumns = 1000;
  keys = keys.first(std::min(keys.size(), kMaxColumns));
  for (size_t source = 0; source < keys.size(); ++source) {
    bool numbered = false;
    const std::optional<std::string> partner =
        PartnerOf(keys[source], numbered);
    if (!partner) continue;
    const size_t target = std::ranges::find(keys, *partner) - keys.begin();
    if (target < keys.size()) return Ends{source, target, numbered};
  }
  return std::nullopt;
}

struct Columns {
  Ends ends;
  std::optional<size_t> label;
};

absl::StatusOr<Columns> FindColumns(const Text& text, const Table& table,
                                    std::span<const ColumnRole, 3> roles) {
  LODE_ASSIGN_OR_RETURN(std::optional<size_t> source, table.Find(roles[0]));
  LODE_ASSIGN_OR_RETURN(std::optional<size_t> target, table.Find(roles[1]));
  LODE_ASSIGN_OR_RETURN(std::optional<size_t> label, table.Find(roles[2]));
  const auto is_free = [&](size_t column) {
    return column != source && column != target && column != label;
  };
  const std::optional<Ends> named = FindNamedEnds(table.keys());
  if (named && !source && is_free(named->source)) source = named->source;
  if (named && !target && is_free(named->target)) target = named->target;
  for (size_t column = 0; column < table.keys().size() && !label; ++column) {
    const std::string& key = table.keys()[column];
    if (is_free(column) && (key == "label" || key == "interaction")) {
      label = column;
    }
  }
  for (size_t column = table.first_column(); !source || !target; ++column) {
    if (is_free(column)) (source ? target : source) = column;
  }
  if (source == target) {
    return text.Error("`source_column` and `target_column` are the same");
  }
  return Columns{{*source, *target, named && named->numbered}, label};
}

absl::Status AddEdge(const Text& text, const Row& row, const Columns& columns,
                     GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const auto u, NameIn(text, row, columns.ends.source));
  LODE_ASSIGN_OR_RETURN(const auto v, NameIn(text, row, columns.ends.target));
  if (u.empty() || v.empty()) {
    return text.ErrorAt(
        row.line,
        "an edge needs two vertices, but the row {} has none in column {}",
        QuotedList(row.cells, 4),
        1 + (u.empty() ? columns.ends.source : columns.ends.target));
  }
  std::string_view label;
  if (columns.label) {
    LODE_ASSIGN_OR_RETURN(label, NameIn(text, row, *columns.label));
  }
  const VertexId source = graph.AddVertex(u);
  graph.AddEdge(source, graph.AddVertex(v), label);
  return absl::OkStatus();
}

// A header whose ends the rows below use as vertices is an edge.
void ReconsiderHeader(Text& text, const Table& table, const Columns& columns,
                      GraphBuilder& graph) {
  if (!table.header_is_guess()) return;
  const std::string& u = table.header()[columns.ends.source];
  const std::string& v = table.header()[columns.ends.target];
  if (u.empty() || v.empty()) return;
  const auto has = [&](std::string_view name) {
    return graph.vertices().Find(name).has_value();
  };
  std::string third = v;
  ++third.back();
  const bool is_edge = columns.ends.numbered ? has(u) || has(v) || has(third)
                       : FindNamedEnds(table.keys()) ? has(u) && has(v)
                                                     : has(u) || has(v);
  if (!is_edge) return;
  const VertexId source = graph.AddVertex(u);
  graph.AddEdge(source, graph.AddVertex(v),
                columns.label ? table.header()[*columns.label] : "");
  text.Warn(
      "the first row, {} - {}, was read as an edge, since the vertices have "
      "such names; `header` settles it",
      Quoted(u), Quoted(v));
}

// A first edge whose ends never come again may have been a header.
void WarnOfFirstRow(Text& text, const GraphBuilder& graph) {
  if (graph.vertices().size() <= 2 || graph.CountEdgesAt(0) > 1 ||
      graph.CountEdgesAt(1) > 1) {
    return;
  }
  const std::vector<std::string_view> names = graph.vertices().Names();
  if (IsNumber(names[0]) || IsNumber(names[1])) return;
  text.Warn(
      "the first row, {} - {}, was read as an edge, though it may be a header; "
      "`header` settles it",
      Quoted(names[0]), Quoted(names[1]));
}

}  // namespace

absl::Status ReadEdgeTable(Text& text, const EdgeTableOptions& options,
                           GraphBuilder& graph) {
  const std::array<ColumnRole, 3> roles = {{
      {"source_column", options.source_column},
      {"target_column", options.target_column},
      {"edge_label_column", options.edge_label_column},
  }};
  const auto recognizes = [](Keys keys) {
    return FindNamedEnds(keys).has_value();
  };
  LODE_ASSIGN_OR_RETURN(
      Table table, Table::Open(text, {options.table, "", roles, recognizes}));
  LODE_ASSIGN_OR_RETURN(const Columns columns, FindColumns(text, table, roles));

  // Where text follows the first two columns, the ends might be others.
  const bool by_place =
      options.target_column.empty() && !FindNamedEnds(table.keys());
  bool first = true;
  LODE_RETURN_IF_ERROR(table.ForEachRow([&](const Row& row) {
    const size_t next = columns.ends.target + 1;
    if (std::exchange(first, false) && by_place && columns.label != next &&
        !row[next].empty() && !IsNumber(row[next])) {
      text.Warn(
          "columns {} and {} were taken for the ends, so that line {} is {} - "
          "{}; "
          "if that is wrong, give `target_column`, or `format` sif",
          columns.ends.source + 1, next, row.line,
          Quoted(row[columns.ends.source]), Quoted(row[columns.ends.target]));
    }
    return AddEdge(text, row, columns, graph);
  }));
  ReconsiderHeader(text, table, columns, graph);
  for (const std::string_view mark : kMissingMarks) {
    if (const auto vertex = graph.vertices().Find(mark)) {
      text.Warn(
          "{} was read as a vertex, at {}, though it may mark a missing name",
          Quoted(mark), Counted(graph.CountEdgesAt(*vertex), "edge"));
    }
  }
  if (table.header().empty() && !options.table.header) {
    WarnOfFirstRow(text, graph);
  }
  return absl::OkStatus();
}

}  // namespace lode
