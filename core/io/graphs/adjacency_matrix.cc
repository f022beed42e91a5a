// A number for each pair of vertices, with or without their names along the
// top and the side. Any but 0 is an edge.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include <absl/hash/hash.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/graphs/adjacency.h"
#include "core/io/graphs/directions.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/numbers.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

class MatrixReader {
 public:
  MatrixReader(Text& text, const MatrixShape& shape, char delimiter,
               std::optional<double> min_weight, GraphBuilder& graph)
      : text_(text),
        shape_(shape),
        delimiter_(delimiter),
        min_weight_(min_weight),
        graph_(graph),
        numbers_(delimiter) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(NameColumns());
    LODE_RETURN_IF_ERROR(
        ForEachRow([&](const Row& row) { return ReadRow(row); }));
    text_.Detail("a matrix of {} by {}", rows_, shape_.columns);
    if (!shape_.has_header && !shape_.has_row_names)
      text_.Detail("vertices numbered from 1");
    if (!shape_.is_square) {
      text_.Detail("rows and columns as different vertices");
    } else {
      graph_.ExpectRepeats();
      if (above_ != below_ && above_ != 0 && below_ != 0 &&
          !graph_.is_directed())
        text_.Warn(
            "the matrix is not symmetric, and its directions are ignored; {}",
            kDirectedHint);
    }
    if (!min_weight_ && is_weighted_ && shape_.is_square && rows_ > 3 &&
        entries_ == rows_ * (rows_ - 1)) {
      text_.Warn(
          "no cell is 0, so all pairs are joined; `min_weight` drops the weak");
    }
    return absl::OkStatus();
  }

 private:
  template <typename Visit>
  absl::Status ForEachRow(Visit visit) const {
    return RowReader(text_, delimiter_).ForEach([&](const Row& row) {
      return row.commented || row.line < shape_.first_line ? absl::OkStatus()
                                                           : visit(row);
    });
  }

  absl::Status AddColumn(const Row& row, size_t place) {
    LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text_, row, place));
    const VertexId fresh = graph_.vertices().size();
    if (name.empty() || graph_.AddVertex(name) != fresh) {
      return text_.ErrorAt(row.line,
                           "each vertex needs a name of its own, and "
                           "{} is none",
                           Quoted(name));
    }
    return absl::OkStatus();
  }

  // Column i becomes vertex i. R changes the names of columns, so those of the
  // rows stand for them where they are the same but for that.
  absl::Status NameColumns() {
    if (!shape_.has_header && !shape_.has_row_names) {
      for (size_t i = 0; i < shape_.columns; ++i)
        graph_.AddVertex(std::to_string(i + 1));
      return absl::OkStatus();
    }
    const size_t corner = shape_.has_corner ? 1 : 0;
    const bool by_rows = shape_.has_row_names && shape_.is_square;
    std::vector<std::string> header;
    return ForEachRow([&](const Row& row) -> absl::Status {
      if (shape_.has_header && row.line == shape_.first_line) {
        Afford(row.cells.size() * sizeof(std::string));
        header.assign(row.cells.begin(), row.cells.end());
        for (size_t i = 0; i < shape_.columns && !by_rows; ++i)
          LODE_RETURN_IF_ERROR(AddColumn(row, corner + i));
        return absl::OkStatus();
      }
      const size_t place = corner + graph_.vertices().size();
      if (!by_rows || graph_.vertices().size() == shape_.columns)
        return absl::OkStatus();
      if (header.empty() || IsSameName(row[0], header[place]))
        return AddColumn(row, 0);
      return AddColumn({.line = shape_.first_line, .cells = {header[place]}},
                       0);
    });
  }

  absl::Status ReadRow(const Row& row) {
    if (shape_.has_header && row.line == shape_.first_line)
      return absl::OkStatus();
    const size_t skip = shape_.has_row_names ? 1 : 0;
    // A triangle may stop at the diagonal.
    const size_t least = text_.delimiter    ? 0
                         : shape_.is_square ? rows_
                                            : shape_.columns;
    if (row.width > shape_.columns + skip || row.cells.size() < least + skip ||
        graph_.vertices().size() < shape_.columns ||
        (shape_.is_square && rows_ == shape_.columns)) {
      return text_.ErrorAt(row.line, "the row {} does not fit a matrix of {}",
                           QuotedList(row.cells, 4),
                           Counted(shape_.columns, "column"));
    }
    VertexId u = rows_++;
    if (shape_.has_row_names) {
      LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text_, row, 0));
      if (name.empty()) return text_.ErrorAt(row.line, "the row has no name");
      u = graph_.AddVertex(name);
    }
    for (size_t place = skip; place < row.width; ++place) {
      const std::string_view cell = row[place];
      const VertexId v = place - skip;
      std::optional<double> weight = cell == "0" ? 0 : numbers_.Read(cell);
      if (!weight) weight = AsTruth(cell);
      if (!weight && !IsMissing(cell) && cell != "-") {
        return text_.ErrorAt(row.line, "column {} has {}, which is no weight",
                             place + 1, Quoted(cell));
      }
      if (weight.value_or(0) == 0 || weight < min_weight_) continue;
      graph_.AddEdge(u, v);
      if (u == v) continue;
      ++entries_;
      is_weighted_ |= weight != 1;
      // Sums of hashes tell whether the triangles mirror each other.
      (u < v ? above_ : below_) += absl::HashOf(std::min(u, v), std::max(u, v));
    }
    return absl::OkStatus();
  }

  Text& text_;
  const MatrixShape shape_;
  const char delimiter_;
  const std::optional<double> min_weight_;
  GraphBuilder& graph_;
  NumberReader numbers_;
  bool is_weighted_ = false;
  size_t rows_ = 0;
  uint64_t entries_ = 0;  // That are edges.
  uint64_t above_ = 0;
  uint64_t below_ = 0;
};

}  // namespace

absl::Status ReadAdjacencyMatrix(Text& text, const ImportOptions& options,
                                 const MatrixShape& shape,
                                 GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(
      const char delimiter,
      ChooseDelimiter(text, options.table.delimiter, "delimiter"));
  return MatrixReader(text, shape, delimiter, options.min_weight, graph).Read();
}

}  // namespace lode
