// Whether a table is an adjacency matrix, and where its names stand.

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "core/io/graphs/adjacency.h"
#include "core/io/table/columns.h"
#include "core/io/table/end_names.h"
#include "core/io/table/numbers.h"
#include "core/io/table/preview.h"

namespace lode {
namespace {

bool IsEntry(std::string_view cell) {
  return IsNumber(cell) || IsMissing(cell) || cell == "-" ||
         AsTruth(cell).has_value();
}

class MatrixSurvey {
 public:
  MatrixSurvey(const Text& text, const ImportOptions& options)
      : text_(text),
        options_(options),
        preview_(text, options.table.delimiter) {
    rows_ = preview_.rows();
    // A title, or a line with the size.
    while (rows_.size() > 2 &&
           (rows_[0].cells.size() == 1 ||
            (rows_[0].width == 1 && !IsNumber(rows_[0][0]))))
      rows_ = rows_.subspan(1);
  }

  // The shape that has the most for it, if the cells allow any.
  std::optional<MatrixShape> Find() const {
    std::optional<MatrixShape> best;
    if (rows_.size() < 2) return best;
    for (const auto& [has_header, has_row_names] : {std::pair(true, true),
                                                    {false, false},
                                                    {true, false},
                                                    {false, true}}) {
      if (options_.table.header == !has_header) continue;
      const std::optional<MatrixShape> shape = Try(has_header, has_row_names);
      if (shape && (!best || std::pair(shape->evidence, shape->is_square) >
                                 std::pair(best->evidence, best->is_square))) {
        best = shape;
      }
    }
    return best;
  }

 private:
  std::optional<MatrixShape> Try(bool has_header, bool has_row_names) const {
    const std::span<const Row> body = rows_.subspan(has_header ? 1 : 0);
    const size_t skip = has_row_names ? 1 : 0;
    size_t widest = 0;
    size_t numbers = 0;
    size_t strays = 0;  // Cells that are no entries.
    for (const Row& row : body) {
      strays +=
          row.cells.size() - skip -
          std::ranges::count_if(std::span(row.cells).subspan(skip), IsEntry);
      numbers +=
          std::ranges::count_if(std::span(row.cells).subspan(skip), IsNumber);
      widest = std::max(widest, row.width);
    }
    const Row& top = rows_[0];
    MatrixShape shape = {.has_header = has_header,
                         .has_row_names = has_row_names,
                         .columns = widest - skip,
                         .first_line = top.line};
    if (has_header) {
      shape.has_corner = has_row_names && widest <= top.width &&
                         (top[0].empty() || !IsSameName(body[0][0], top[0]));
      shape.columns = top.width - (shape.has_corner ? 1 : 0);
      if (widest > shape.columns + skip) return std::nullopt;
    }
    if (shape.columns < 2 || widest <= skip) return std::nullopt;
    if (has_header && has_row_names) {
      // Its names may prove a matrix, whose reader then shows the stray cell.
      const std::optional<MatrixShape> labelled = Labelled(shape, body);
      const bool is_proved =
          labelled && labelled->is_square && 3 * strays <= numbers;
      return strays == 0 || is_proved ? labelled : std::nullopt;
    }
    if (strays > 0) return std::nullopt;
    if (!HasRows(shape.columns + (has_header ? 1 : 0)) ||
        std::ranges::any_of(body, [&](const Row& row) {
          return row.cells.size() < shape.columns + skip;
        })) {
      return std::nullopt;
    }
    shape.is_square = true;
    if (!has_header || !NamesEnds(KeysOf(top), NamedEnds::kPlain) ||
        shape.columns > 4 || (shape.columns > 2 && top[2] == "V3"))
      shape.evidence = EvidenceOfNumbers(body, skip, shape.columns);
    // Above a small table, numbers are names only if they count the columns
    // off.
    if (has_header && shape.columns < 4 && IsNumber(top[0]) &&
        !(top[1] == "1" && top[0] == "0") &&
        !(top[1] == "2" && top[0] == "1")) {
      shape.evidence = std::min(shape.evidence, Evidence::kPossible);
    }
    if (has_header || has_row_names) {
      if (IsNumber(top[0]) && shape.evidence == Evidence::kNone)
        return std::nullopt;
      std::set<std::string_view> names;
      for (size_t i = 0; i < (has_header ? top.width : body.size()); ++i) {
        if (!names.insert(has_header ? top[i] : body[i][0]).second)
          return std::nullopt;
      }
    }
    return shape;
  }

  std::optional<MatrixShape> Labelled(MatrixShape shape,
                                      std::span<const Row> body) const {
    const Row& top = rows_[0];
    const auto names =
        std::span(top.cells).first(top.width).subspan(shape.has_corner ? 1 : 0);
    const bool is_numbered = std::ranges::all_of(
        body, [](const Row& row) { return IsNumber(row[0]); });
    size_t in_order = 0;
    while (in_order < std::min(body.size(), names.size()) &&
           IsSameName(body[in_order][0], names[in_order])) {
      ++in_order;
    }
    const std::set<std::string_view> known(names.begin(), names.end());
    std::set<std::string_view> row_names;
    for (const Row& row : body) row_names.insert(row[0]);
    shape.is_square =
        known.size() == names.size() && row_names.size() == body.size() &&
        HasRows(names.size() + 1) &&
        (in_order == body.size() ||
         std::ranges::all_of(
             body, [&](const Row& row) { return known.contains(row[0]); }));
    if (shape.is_square) {
      // The first row of any symmetric matrix is its first column too.
      if (shape.has_corner && IsNumber(top[0]) && !AreBits(body, 1))
        return std::nullopt;
      // A list of neighbours may fit too, if its vertices are numbers.
      const bool is_marked = shape.has_corner && !IsNumber(top[0]);
      const bool is_full = std::ranges::all_of(
          body, [&](const Row& row) { return row.width > names.size(); });
      if (is_numbered && !is_marked &&
          (!is_full || (in_order < 4 && !top.quoted && shape.has_corner)))
        return std::nullopt;
      shape.evidence = Evidence::kStrong;
      return shape;
    }
    if (is_numbered && !top[0].empty()) return std::nullopt;
    if (!is_numbered && shape.columns >= 3 && !NamesEnds(KeysOf(top)) &&
        AreBits(body, 1)) {
      shape.evidence = Evidence::kLikely;
    }
    return shape;
  }

  static bool AreBits(std::span<const Row> body, size_t skip) {
    return std::ranges::all_of(body, [&](const Row& row) {
      return std::ranges::all_of(
          std::span(row.cells).first(row.width).subspan(skip),
          [](std::string_view cell) {
            const std::optional<double> number = NumberReader().Read(cell);
            return number == 0 || number == 1;
          });
    });
  }

  // A few edges with their weights and times may be square too.
  static Evidence EvidenceOfNumbers(std::span<const Row> body, size_t skip,
                                    size_t size) {
    bool is_symmetric = true;
    bool has_no_loops = true;
    for (size_t i = 0; i < body.size(); ++i) {
      has_no_loops &=
          NumberReader(';').Read(body[i][skip + i]).value_or(0) == 0;
      for (size_t j = 0; j < i; ++j)
        is_symmetric &= body[i][skip + j] == body[j][skip + i];
    }
    const int signs = (is_symmetric ? 1 : 0) + (has_no_loops ? 1 : 0) +
                      (AreBits(body, skip) ? 1 : 0);
    if (size <= 2) return Evidence::kNone;
    if (size == 3) {
      return signs >= 2   ? Evidence::kLikely
             : signs == 1 ? Evidence::kPossible
                          : Evidence::kNone;
    }
    if (signs > 0) return Evidence::kStrong;
    return size > 5 ? Evidence::kLikely : Evidence::kPossible;
  }

  // From the first that is no title.
  bool HasRows(size_t count) const {
    if (preview_.is_whole() || rows_.size() > count)
      return rows_.size() == count;
    size_t found = 0;
    text_
        .ForEachLine([&](uint64_t number, std::string_view line) {
          found +=
              number >= rows_[0].line && !line.starts_with('#') &&
                      line.find_first_not_of(" \t,;") != std::string_view::npos
                  ? 1
                  : 0;
        })
        .IgnoreError();
    return found == count;
  }

  const Text& text_;
  const ImportOptions& options_;
  Preview preview_;
  std::span<const Row> rows_;
};

}  // namespace

std::optional<bool> AsTruth(std::string_view cell) {
  if (cell == "True" || cell == "TRUE" || cell == "true") return true;
  if (cell == "False" || cell == "FALSE" || cell == "false") return false;
  return std::nullopt;
}

bool IsSameName(std::string_view row, std::string_view column) {
  const std::string key = ColumnKey(row);
  return row == column ||
         (!key.empty() &&
          (key == ColumnKey(column) || 'x' + key == ColumnKey(column) ||
           (IsNumber(row) && column == fmt::format("V{}", row))));
}

std::optional<MatrixShape> FindMatrixShape(const Text& text,
                                           const ImportOptions& options) {
  return MatrixSurvey(text, options).Find();
}

}  // namespace lode
