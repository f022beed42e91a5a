#include "core/io/graphs/edge_rows.h"

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>

#include "base/words.h"
#include "core/io/graphs/edge_cells.h"
#include "core/io/graphs/edge_layout.h"
#include "core/io/table/columns.h"
#include "core/io/table/numbers.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

absl::StatusOr<Table> OpenEdgeTable(Text& text, const ImportOptions& options) {
  // The first row is asked first. Below it a narrow row is more likely an edge.
  std::optional<uint64_t> first_line;
  const auto recognizes = [&](const Row& row, Table::Keys keys) {
    if (!first_line) first_line = row.line;
    const bool is_likely = row.line <= first_line || row.width > 3;
    return NamesEnds(keys, is_likely ? NamedEnds::kUsual : NamedEnds::kPlain) ||
           IsCytoscapeHeader(keys);
  };
  return Table::Open(text, {options.table, "", EdgeRoles(options), recognizes});
}

class EdgeReader {
 public:
  static absl::StatusOr<EdgeGuesses> Read(Text& text,
                                          const ImportOptions& options,
                                          const NameInterner& vertices,
                                          EdgeSink add,
                                          const EdgeRunSink& add_run) {
    LODE_ASSIGN_OR_RETURN(Table table, OpenEdgeTable(text, options));
    const Preview preview(text, table.delimiter());
    LODE_ASSIGN_OR_RETURN(const EdgeLayout layout,
                          FindEdgeLayout(text, table, preview, options));
    EdgeReader reader(text, options, table, layout, vertices, add);
    const std::span<const Row> rows = preview.RowsAfter(table.header_line());
    const Row* counts = reader.MayBeCounts(rows) ? &rows[0] : nullptr;
    const uint64_t counts_line = counts != nullptr ? counts->line : 0;
    const auto visit = [&](const Row& row) {
      return row.line == counts_line ? absl::OkStatus() : reader.ReadRow(row);
    };
    const auto take = [&](const PairRun& run) {
      if (run.line <= counts_line) return false;
      reader.rows_ += run.size();
      add_run(run);
      return true;
    };
    const ColumnPair ends = {
        {{layout.source, vertices}, {layout.target, vertices}}};
    LODE_RETURN_IF_ERROR(add_run && reader.ReadsOnlyEnds()
                             ? table.ForEachRunOrRow(ends, take, visit)
                             : table.ForEachRow(visit));
    if (counts != nullptr)
      LODE_RETURN_IF_ERROR(reader.ReconsiderCounts(*counts));
    LODE_RETURN_IF_ERROR(reader.ReconsiderHeader(rows));
    LODE_RETURN_IF_ERROR(reader.Finish());
    return EdgeGuesses{table.header().empty(), layout.is_by_place};
  }

 private:
  EdgeReader(Text& text, const ImportOptions& options, const Table& table,
             const EdgeLayout& layout, const NameInterner& vertices,
             EdgeSink add)
      : text_(text),
        options_(options),
        table_(table),
        layout_(layout),
        vertices_(vertices),
        add_(add),
        weights_(table.delimiter()),
        times_(table.delimiter()) {}

  bool Has(std::string_view name) const {
    return vertices_.Find(name).has_value();
  }

  // Whether ReadRow() takes two cells as they are, and looks at no other.
  bool ReadsOnlyEnds() const {
    return !layout_.relation && !layout_.dict && !layout_.denial &&
           !layout_.is_bipartite && !layout_.label && !layout_.weight &&
           !layout_.time;
  }

  absl::Status ReadRow(const Row& row) {
    ++rows_;
    LODE_ASSIGN_OR_RETURN(std::string_view u,
                          NameIn(text_, row, layout_.source));
    LODE_ASSIGN_OR_RETURN(std::string_view v,
                          NameIn(text_, row, layout_.target));
    if (layout_.relation) {
      const auto ends = EndsInName(u, row[*layout_.relation]);
      if (!ends) {
        return text_.ErrorAt(
            row.line, "the edge's name {} is not like \"A (pp) B\"", Quoted(u));
      }
      std::tie(u, v) = *ends;
    }
    if (u.empty() || v.empty()) {
      return text_.ErrorAt(
          row.line,
          "an edge needs two vertices, but the row {} has none in column {}{}",
          QuotedList(row.cells, 4),
          1 + (u.empty() ? layout_.source : layout_.target),
          table_.width() > 2 && !layout_.named
              ? "; `source_column` and `target_column` pick other columns"
              : "");
    }
    if (layout_.dict && row.width > *layout_.dict + 1 &&
        IsDict(row[row.width - 1])) {
      return text_.ErrorAt(
          row.line,
          "the row {} has more than two names before its data; "
          "save it with another delimiter, such as a tab",
          QuotedList(row.cells, 4));
    }
    if (layout_.dash_is_missing && (u == "-" || v == "-")) {
      endless_.Add(row.line);
      return absl::OkStatus();
    }
    if (layout_.denial && Lower(row[*layout_.denial]) == "true") {
      denied_.Add(row.line);
      return absl::OkStatus();
    }
    if (layout_.is_bipartite) {
      u = left_.assign("L").append(u);
      v = right_.assign("R").append(v);
    }
    if (!layout_.label && !layout_.weight && !layout_.time) {
      add_(u, v, "", 0);
      return absl::OkStatus();
    }
    return ReadValues(row, u, v);
  }

  static std::string_view ValueOf(const Row& row, const EdgeField& field) {
    return field.key.empty() ? row[field.column]
                             : ValueInDict(row[field.column], field.key);
  }

  absl::Status ReadValues(const Row& row, std::string_view u,
                          std::string_view v) {
    if (layout_.label)
      LODE_RETURN_IF_ERROR(NameIn(text_, row, layout_.label->column).status());
    if (layout_.weight) {
      std::string_view cell = ValueOf(row, *layout_.weight);
      if (!layout_.score_name.empty() && !IsNumber(cell))
        cell = ScoreIn(cell, layout_.score_name);
      const std::optional<double> weight = weights_.Read(cell);
      if (!weight && !IsMissing(cell) && cell != "-") {
        return text_.ErrorAt(row.line, "column {} has {}, which is no weight",
                             layout_.weight->column + 1, Quoted(cell));
      }
      if (!weight) unweighted_.Add(row.line);
      if (weight < options_.min_weight) {
        ++weak_;
        return absl::OkStatus();
      }
    }
    LODE_ASSIGN_OR_RETURN(const double time, TimeOf(row));
    add_(u, v, layout_.label ? ValueOf(row, *layout_.label) : "", time);
    return absl::OkStatus();
  }

  absl::StatusOr<double> TimeOf(const Row& row) {
    if (!layout_.time) return 0;
    const std::string_view cell = ValueOf(row, *layout_.time);
    const std::optional<double> time = ReadTime(cell, times_);
    if (!time) {
      return text_.ErrorAt(row.line,
                           "column {} has {}, and a time is a number, or like "
                           "2024-03-31T14:05:00",
                           layout_.time->column + 1, Quoted(cell));
    }
    if (rows_ == 1 && IsNumber(cell) && !IsNumber(options_.frame)) {
      text_.Warn(
          "the times are plain numbers, such as {}, so they were taken for "
          "seconds; for another unit, give `frame` as a number in it",
          Quoted(cell));
    }
    return *time;
  }

  // Many programs open a list with "VERTICES EDGES", or as a matrix with "ROWS
  // COLUMNS ENTRIES". Such a row waits until the others have been counted.
  bool MayBeCounts(std::span<const Row> rows) const {
    if (!table_.header().empty() || options_.table.header || rows.size() < 3 ||
        layout_.source != 0 || layout_.target != 1 ||
        !KonectKind(text_).empty() ||
        (layout_.label && rows[0].width > layout_.label->column)) {
      return false;
    }
    const Row& row = rows[0];
    return (row.width == 2 || (row.width == 3 && row[0] == row[1])) &&
           AsCount(row[0]) > 1U &&
           AsCount(row[row.width - 1]) >= rows.size() / 2;
  }

  absl::Status ReconsiderCounts(const Row& row) {
    const uint64_t vertices = *AsCount(row[0]);
    const uint64_t edges = *AsCount(row[row.width - 1]);
    const bool is_loose = row.width != table_.width();
    const bool fits =
        (edges == rows_ || 2 * edges == rows_) &&
        vertices >= vertices_.size() &&
        (is_loose || weak_ > 0 || vertices <= 2 * vertices_.size());
    // Many vertices may have no edge, or the counts be the other way round.
    const bool may_fit =
        !Has(row[0]) && ((edges == rows_ && vertices > vertices_.size()) ||
                         (vertices == rows_ && edges == vertices_.size()));
    if (!fits && !may_fit) return ReadRow(row);
    // In a short list such a fit may be chance.
    constexpr uint64_t kFewRows = 10;
    if (!fits ||
        (rows_ < kFewRows && !is_loose && row.width == 2 && Has(row[0]))) {
      text_.Warn(
          "line {} was read as an edge, though it may count the vertices and "
          "edges; `header` settles it",
          row.line);
      return ReadRow(row);
    }
    text_.Warn(
        "line {} was skipped, as it seems to count the vertices and edges; "
        "`header` settles it",
        row.line);
    return absl::OkStatus();
  }

  // A header whose ends the rows below use as vertices is an edge.
  absl::Status ReconsiderHeader(std::span<const Row> below) {
    if (!table_.header_is_guess() || layout_.relation) return absl::OkStatus();
    const Row row = {.line = table_.header_line(),
                     .cells = {table_.header().begin(), table_.header().end()},
                     .width = table_.width()};
    const std::string_view u = row[layout_.source];
    const std::string_view v = row[layout_.target];
    if (u.empty() || v.empty()) return absl::OkStatus();
    std::string third(v);
    ++third.back();
    // As "person7" is to "person1".
    const auto is_sibling = [&](const Row& other) {
      const std::string_view name = other[layout_.source];
      const size_t stem = u.size() - 1;
      return u.ends_with('1') && stem > 0 &&
             name.starts_with(u.substr(0, stem)) && IsWhole(name.substr(stem));
    };
    const std::optional<NamedEnds>& named = layout_.named;
    const bool is_plain = named && named->rank <= NamedEnds::kPlain;
    const bool is_edge = is_plain && !named->numbered
                             ? Has(u) && Has(v)
                             : Has(u) || Has(v) || (named && Has(third)) ||
                                   (named && !is_plain &&
                                    std::ranges::any_of(below, is_sibling));
    if (!is_edge) return absl::OkStatus();
    text_.Warn(
        "the first row, {} - {}, was read as an edge, since the vertices have "
        "such names; `header` settles it",
        Quoted(u), Quoted(v));
    return ReadRow(row);
  }

  bool HasOnlyBits() const {
    return vertices_.size() == 2 && Has("0") && Has("1");
  }

  // Square, and with the same names along both sides, or only 0 and 1 for
  // names.
  bool IsMatrix() const {
    const size_t width = table_.width();
    if (!options_.source_column.empty() || width < 4 || rows_ + 1 < width ||
        rows_ > width)
      return false;
    if (HasOnlyBits()) return true;
    return !table_.header().empty() && !table_.starts().empty() &&
           table_.header()[1] == table_.starts()[0][0];
  }

  absl::Status Finish() {
    if (layout_.relation) {
      text_.Detail("ends from the names in column {}", layout_.source + 1);
    } else {
      text_.Detail("ends in columns {} and {}", layout_.source + 1,
                   layout_.target + 1);
    }
    if (layout_.is_bipartite)
      text_.Detail("two sides, whose names start with L and R");
    if (!layout_.score_name.empty())
      text_.Detail("weights from {}", Quoted(layout_.score_name));
    if (endless_.count == rows_) {
      return text_.Error(
          "each row has \"-\" for an end; give `source_column` and "
          "`target_column`");
    }
    if (vertices_.size() == 0 && weak_ == 0)
      return text_.Error("it has no edge, as its interactions are negative");
    if (vertices_.size() == 0)
      return text_.Error("no edge reaches `min_weight`");
    if (IsMatrix()) {
      return text_.Error(
          "this looks like an adjacency matrix; give `format` adjacency, or "
          "`source_column`");
    }
    text_.WarnOf(endless_, "row",
                 2 * endless_.count > rows_
                     ? "skipped for having \"-\" for an end (`source_column` "
                       "and `target_column` pick others)"
                     : "skipped for having \"-\" for an end");
    if (rows_ > 2 && table_.width() > 2 && HasOnlyBits() &&
        options_.source_column.empty()) {
      text_.Warn(
          "its only vertices are 0 and 1, so this may be a matrix; `format` or "
          "`source_column` settles it");
    }
    text_.WarnOf(denied_, "row", "skipped for being a negative interaction");
    text_.WarnOf(unweighted_, "row", "dropped for having no weight");
    if (weights_.is_in_doubt()) {
      text_.Warn(
          "the commas in the weights were read as decimal marks; if they group "
          "thousands, save it without them");
    }
    if (weak_ > 0) text_.Detail("{} below `min_weight`", Counted(weak_, "row"));
    return absl::OkStatus();
  }

  Text& text_;
  const ImportOptions& options_;
  const Table& table_;
  const EdgeLayout& layout_;
  const NameInterner& vertices_;
  const EdgeSink add_;
  NumberReader weights_;
  NumberReader times_;
  std::string left_;
  std::string right_;
  uint64_t rows_ = 0;
  uint64_t weak_ = 0;
  Occurrences unweighted_;
  Occurrences endless_;
  Occurrences denied_;
};

}  // namespace

absl::StatusOr<EdgeGuesses> ReadEdgeRows(Text& text,
                                         const ImportOptions& options,
                                         const NameInterner& vertices,
                                         EdgeSink add,
                                         const EdgeRunSink& add_run) {
  return EdgeReader::Read(text, options, vertices, add, add_run);
}

}  // namespace lode
