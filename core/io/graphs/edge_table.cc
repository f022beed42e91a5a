// One edge to a row.

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <re2/re2.h>

#include "base/words.h"
#include "core/io/graphs/readers.h"
#include "core/io/table/numbers.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

using Keys = Table::Keys;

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

enum Role : uint8_t { kSource, kTarget, kLabel, kWeight, kTime, kRoleCount };

using Roles = std::array<ColumnRole, kRoleCount>;
using Columns = std::array<std::optional<size_t>, kRoleCount>;

bool IsTimeKey(const std::string& key) {
  return key == "time" || key == "timestamp" || key == "date" ||
         key == "datetime" || key == "t";
}

absl::StatusOr<Columns> FindColumns(const Text& text, const Table& table,
                                    const Roles& roles,
                                    const ImportOptions& options) {
  Columns columns;
  for (size_t role = 0; role < kRoleCount; ++role) {
    LODE_ASSIGN_OR_RETURN(columns[role], table.Find(roles[role]));
  }
  const auto offer = [&](Role role, size_t column) {
    if (!columns[role] &&
        std::ranges::count(columns, std::optional(column)) == 0)
      columns[role] = column;
  };
  if (const std::optional<Ends> named = FindNamedEnds(table.keys())) {
    offer(kSource, named->source);
    offer(kTarget, named->target);
  }
  for (size_t column = 0; column < table.keys().size(); ++column) {
    const std::string& key = table.keys()[column];
    if (IsEdgeLabelKey(key)) offer(kLabel, column);
    if (options.min_weight && IsWeightKey(key)) offer(kWeight, column);
    if (!options.frame.empty() && IsTimeKey(key)) offer(kTime, column);
  }
  for (size_t column = table.first_column();
       !columns[kSource] || !columns[kTarget]; ++column) {
    offer(kSource, column);
    offer(kTarget, column);
  }
  if (columns[kSource] == columns[kTarget]) {
    return text.Error("`source_column` and `target_column` are the same");
  }
  if (options.min_weight && !columns[kWeight])
    return text.Error("`min_weight` needs `weight_column`");
  if (!options.frame.empty() && !columns[kTime])
    return text.Error("`frame` needs `time_column`");
  return columns;
}

using AddEdge = absl::FunctionRef<void(std::string_view u, std::string_view v,
                                       std::string_view label, double time)>;

class EdgeReader {
 public:
  // `vertices` are those that `add` has had. Returns whether there was no
  // header.
  static absl::StatusOr<bool> Read(Text& text, const ImportOptions& options,
                                   const NameInterner& vertices, AddEdge add) {
    const Roles roles = {{{"source_column", options.source_column},
                          {"target_column", options.target_column},
                          {"edge_label_column", options.edge_label_column},
                          {"weight_column", options.weight_column},
                          {"time_column", options.time_column}}};
    const auto recognizes = [](const Row&, Keys keys) {
      return FindNamedEnds(keys).has_value();
    };
    LODE_ASSIGN_OR_RETURN(
        Table table, Table::Open(text, {options.table, "", roles, recognizes}));
    LODE_ASSIGN_OR_RETURN(const Columns columns,
                          FindColumns(text, table, roles, options));
    EdgeReader reader(text, options, table, columns, add);
    LODE_RETURN_IF_ERROR(
        table.ForEachRow([&](const Row& row) { return reader.ReadRow(row); }));
    LODE_RETURN_IF_ERROR(reader.ReconsiderHeader(vertices));
    text.Detail("ends in columns {} and {}", reader.source_ + 1,
                reader.target_ + 1);
    if (vertices.size() == 0) return text.Error("no edge reaches `min_weight`");
    if (reader.IsMatrix(vertices)) {
      return text.Error(
          "this looks like an adjacency matrix; save an edge to a row, or give "
          "`source_column`");
    }
    text.WarnOf(reader.unweighted_, "row", "dropped for having no weight");
    if (reader.weights_.is_in_doubt()) {
      text.Warn(
          "the commas in the weights were read as decimal marks; if they group "
          "thousands, save it without them");
    }
    if (reader.weak_ > 0)
      text.Detail("{} below `min_weight`", Counted(reader.weak_, "row"));
    return table.header().empty();
  }

 private:
  EdgeReader(Text& text, const ImportOptions& options, const Table& table,
             const Columns& columns, AddEdge add)
      : text_(text),
        options_(options),
        table_(table),
        columns_(columns),
        source_(*columns[kSource]),
        target_(*columns[kTarget]),
        add_(add),
        weights_(table.delimiter()),
        times_(table.delimiter()) {}

  // Square, and with the same names along both sides, or only 0 and 1 for
  // names.
  bool IsMatrix(const NameInterner& vertices) const {
    const size_t width = table_.width();
    if (!options_.source_column.empty() || width < 4 || rows_ + 1 < width ||
        rows_ > width)
      return false;
    if (vertices.size() == 2 && vertices.Find("0") && vertices.Find("1"))
      return true;
    return !table_.header().empty() && !table_.starts().empty() &&
           table_.header()[1] == table_.starts()[0][0];
  }

  // Where text follows the first two columns, the ends might be others.
  void WarnOfGuessedEnds(const Row& row) {
    const size_t next = target_ + 1;
    if (!options_.target_column.empty() || FindNamedEnds(table_.keys()) ||
        row[next].empty() || IsNumber(row[next]) ||
        std::ranges::count(columns_, std::optional(next)) > 0) {
      return;
    }
    text_.Warn(
        "columns {} and {} were taken for the ends, so that line {} is {} - "
        "{}; "
        "if that is wrong, give `target_column`, or `format` sif",
        source_ + 1, next, row.line, Quoted(row[source_]),
        Quoted(row[target_]));
  }

  absl::Status ReadRow(const Row& row) {
    if (rows_++ == 0) WarnOfGuessedEnds(row);
    LODE_ASSIGN_OR_RETURN(const auto u, NameIn(text_, row, source_));
    LODE_ASSIGN_OR_RETURN(const auto v, NameIn(text_, row, target_));
    if (u.empty() || v.empty()) {
      return text_.ErrorAt(
          row.line,
          "an edge needs two vertices, but the row {} has none in column {}",
          QuotedList(row.cells, 4), 1 + (u.empty() ? source_ : target_));
    }
    std::string_view label;
    if (const std::optional<size_t> column = columns_[kLabel]) {
      LODE_ASSIGN_OR_RETURN(label, NameIn(text_, row, *column));
    }
    if (const std::optional<size_t> column = columns_[kWeight]) {
      const std::optional<double> weight = weights_.Read(row[*column]);
      if (!weight && !IsMissing(row[*column])) {
        return text_.ErrorAt(row.line, "column {} has {}, which is no weight",
                             *column + 1, Quoted(row[*column]));
      }
      if (!weight) unweighted_.Add(row.line);
      if (weight < options_.min_weight) {
        ++weak_;
        return absl::OkStatus();
      }
    }
    const std::optional<size_t> column = columns_[kTime];
    const std::optional<double> time =
        column ? ReadTime(row[*column], times_) : 0;
    if (!time) {
      return text_.ErrorAt(row.line,
                           "column {} has {}, and a time is a number, or like "
                           "2024-03-31T14:05:00",
                           *column + 1, Quoted(row[*column]));
    }
    if (column && rows_ == 1 && IsNumber(row[*column]) &&
        !IsNumber(options_.frame)) {
      text_.Warn(
          "the times are plain numbers, such as {}, so they were taken for "
          "seconds; for another unit, give `frame` as a number in it",
          Quoted(row[*column]));
    }
    add_(u, v, label, *time);
    return absl::OkStatus();
  }

  // A header whose ends the rows below use as vertices is an edge.
  absl::Status ReconsiderHeader(const NameInterner& vertices) {
    if (!table_.header_is_guess()) return absl::OkStatus();
    const Row row = {.line = table_.header_line(),
                     .cells = {table_.header().begin(), table_.header().end()}};
    const std::string_view u = row[source_];
    const std::string_view v = row[target_];
    if (u.empty() || v.empty()) return absl::OkStatus();
    const auto has = [&](std::string_view name) {
      return vertices.Find(name).has_value();
    };
    std::string third(v);
    ++third.back();
    const std::optional<Ends> named = FindNamedEnds(table_.keys());
    const bool is_edge = named && !named->numbered
                             ? has(u) && has(v)
                             : has(u) || has(v) || (named && has(third));
    if (!is_edge) return absl::OkStatus();
    text_.Warn(
        "the first row, {} - {}, was read as an edge, since the vertices have "
        "such names; `header` settles it",
        Quoted(u), Quoted(v));
    return ReadRow(row);
  }

  Text& text_;
  const ImportOptions& options_;
  const Table& table_;
  const Columns columns_;
  const size_t source_;
  const size_t target_;
  const AddEdge add_;
  NumberReader weights_;
  NumberReader times_;
  uint64_t weak_ = 0;
  Occurrences unweighted_;
  uint64_t rows_ = 0;
};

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

absl::Status ReadEdgeTable(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  const auto add = [&](std::string_view u, std::string_view v,
                       std::string_view label, double) {
    graph.vertices().Prefetch(u);
    graph.vertices().Prefetch(v);
    const VertexId source = graph.AddVertex(u);
    graph.AddEdge(source, graph.AddVertex(v), label);
  };
  LODE_ASSIGN_OR_RETURN(const bool is_headless,
                        EdgeReader::Read(text, options, graph.vertices(), add));
  if (is_headless && !options.table.header) WarnOfFirstRow(text, graph);
  for (const std::string_view mark : kMissingMarks) {
    if (const auto vertex = graph.vertices().Find(mark)) {
      text.Warn(
          "{} was read as a vertex, at {}, though it may mark a missing name",
          Quoted(mark), Counted(graph.CountEdgesAt(*vertex), "edge"));
    }
  }
  return absl::OkStatus();
}

absl::Status ReadTimedEdges(Text& text, const ImportOptions& options,
                            TimedEdges& edges) {
  const auto add = [&](auto... edge) { edges.Add(edge...); };
  return EdgeReader::Read(text, options, edges.vertices(), add).status();
}

extern const Format kEdgeTableFormat = {
    .name = "table",
    .what = "an edge table",
    .weigh = [](const Specimen&) { return Evidence::kPossible; },
    .options = "source_column target_column edge_label_column min_weight frame",
    .read = ReadEdgeTable};

}  // namespace lode
