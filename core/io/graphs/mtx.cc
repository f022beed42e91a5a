// Matrix Market. A square matrix joins its vertices, which are named by number
// from 1. Any other joins its rows, r1 and on, to its columns, c1 and on.

#include <cmath>
#include <string>

#include <re2/re2.h>

#include "base/words.h"
#include "core/io/format.h"
#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/property_list.h"
#include "core/io/graphs/word_lines.h"

namespace lode {
namespace {

class MtxReader {
 public:
  MtxReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), graph_(text, options, graph) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(ReadBanner());
    LODE_RETURN_IF_ERROR(ForEachWordLine(text_, [&](WordLine& line) {
      if (line.is_done()) return absl::OkStatus();
      if (!entries_) return ReadSizes(line);
      // Some writers put a whole column of an array on a line.
      do {
        LODE_RETURN_IF_ERROR(ReadEntry(line));
      } while (is_array_ && !line.is_done());
      return absl::OkStatus();
    }));
    if (read_ < entries_) {
      return text_.Error("it is cut short: it declares {}, and has {}",
                         Counted(*entries_, "entry", "entries"),
                         Grouped(read_));
    }
    if (zeros_ > 0) {
      text_.WarnOf({zeros_, text_.LineAt(first_zero_)}, "stored zero",
                   "read as no edge");
    }
    LODE_RETURN_IF_ERROR(graph_.EndGraph(""));
    return graph_.Finish();
  }

 private:
  // A file with none is taken for coordinates, with or without values.
  absl::Status ReadBanner() {
    static const RE2 kStart(R"(\A\s*(%+\s*matrixmarket[^\n]*))");
    static const RE2 kBanner(
        R"(%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+)"
        R"((real|double|integer|unsigned-integer|complex|pattern)\s+)"
        R"((general|symmetric|skew-symmetric|hermitian)\b.*)");
    std::string banner;
    if (!RE2::PartialMatch(Lower(text_.Start()), kStart, &banner))
      return absl::OkStatus();
    std::string layout;
    if (!RE2::FullMatch(banner, kBanner, &layout, &field_, &symmetry_)) {
      return text_.Error(
          "its banner is {}, and must be like \"%%MatrixMarket matrix "
          "coordinate real general\"",
          Quoted(banner));
    }
    is_array_ = layout == "array";
    text_.Detail("{} {} {}", layout, field_, symmetry_);
    return absl::OkStatus();
  }

  absl::Status ReadSizes(WordLine& line) {
    LODE_ASSIGN_OR_RETURN(rows_, line.NextWhole("the number of rows", 1));
    LODE_ASSIGN_OR_RETURN(columns_, line.NextWhole("the number of columns", 1));
    const bool is_square = rows_ == columns_;
    if (!is_square && symmetry_ != "general")
      return line.Error("a {} matrix must be square", symmetry_);
    LODE_ASSIGN_OR_RETURN(first_row_,
                          AddSide(line, rows_, is_square ? "" : "r"));
    first_column_ = first_row_;
    if (!is_square) {
      LODE_ASSIGN_OR_RETURN(first_column_, AddSide(line, columns_, "c"));
      text_.Detail("rows and columns as two sides");
    }
    if (is_array_) {
      row_ = TopOf(0);
      entries_ = symmetry_ == "general"
                     ? rows_ * columns_
                     : (rows_ - row_) * (rows_ - row_ + 1) / 2;
    } else {
      LODE_ASSIGN_OR_RETURN(entries_, line.NextWhole("the number of entries"));
    }
    return CheckDone(line);
  }

  absl::StatusOr<VertexId> AddSide(const WordLine& line, size_t count,
                                   std::string_view prefix) {
    LODE_ASSIGN_OR_RETURN(const VertexId first,
                          graph_.DeclareNumbered(line.place(), count, prefix));
    const GraphDraft::Properties side = {
        {"side", prefix == "r" ? "row" : "column", false}};
    for (size_t i = 0; i < count && !prefix.empty(); ++i)
      LODE_RETURN_IF_ERROR(graph_.Describe(line.place(), first + i, side));
    return first;
  }

  // An array goes down each column, and if symmetric has only its lower half.
  size_t TopOf(size_t column) const {
    if (symmetry_ == "general") return 0;
    return symmetry_ == "skew-symmetric" ? column + 1 : column;
  }

  absl::Status ReadEntry(WordLine& line) {
    if (read_++ == entries_) {
      return line.Error("it has more than the {} that it declares",
                        Counted(*entries_, "entry", "entries"));
    }
    size_t row = row_ + 1;
    size_t column = column_ + 1;
    if (!is_array_) {
      LODE_ASSIGN_OR_RETURN(row, line.NextWhole("a row", 1, rows_));
      LODE_ASSIGN_OR_RETURN(column, line.NextWhole("a column", 1, columns_));
    } else if (++row_ == rows_) {
      row_ = TopOf(++column_);
    }
    // Some collections give weights, or times too, under the banner "pattern".
    const bool is_loose = field_ == "pattern" && !is_array_;
    values_.clear();
    std::string modulus;
    if (!is_loose || !line.is_done()) {
      LODE_ASSIGN_OR_RETURN(auto weight, line.NextNumber("a value"));
      if (field_ == "complex") {
        LODE_ASSIGN_OR_RETURN(const auto imaginary,
                              line.NextNumber("an imaginary part"));
        weight = modulus = fmt::format(
            "{}", std::hypot(*AnyNumber(weight), *AnyNumber(imaginary)));
      }
      if (!is_array_ && !is_loose) LODE_RETURN_IF_ERROR(CheckDone(line));
      if (!is_loose && AnyNumber(weight) == 0) {
        if (!is_array_ && zeros_++ == 0) first_zero_ = line.place();
        return absl::OkStatus();
      }
      values_.push_back({"weight", weight, true});
    }
    return graph_.AddEdge(line.place(), first_row_ + row - 1,
                          first_column_ + column - 1,
                          symmetry_ == "general" &&
                              (rows_ == columns_ || graph_.keeps_directions()),
                          values_);
  }

  static absl::Status CheckDone(const WordLine& line) {
    if (line.is_done()) return absl::OkStatus();
    return line.Error("{} is more than the banner allows for",
                      Quoted(line.rest()));
  }

  Text& text_;
  GraphDraft graph_;
  bool is_array_ = false;
  std::string field_ = "pattern";
  std::string symmetry_ = "general";
  size_t rows_ = 0;
  size_t columns_ = 0;
  VertexId first_row_ = 0;
  VertexId first_column_ = 0;
  std::optional<size_t> entries_;
  size_t read_ = 0;
  size_t row_ = 0;  // Of an array's next entry, from 0.
  size_t column_ = 0;
  GraphDraft::Properties values_;
  uint64_t zeros_ = 0;
  size_t first_zero_ = 0;
};

absl::Status ReadMtx(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  // Some collections have made a comment of the line of sizes, so that readers
  // of edge lists take the file.
  static const RE2 kHidden(
      R"(\A%.*coordinate.*\n(?:%.*\n)*(%) *\d+ \d+ \d+ *\n\d+[ \t]+\d+ *\n)");
  re2::StringPiece mark;
  if (RE2::PartialMatch(text.Start(), kHidden, &mark))
    text.content[mark.data() - text.content.data()] = ' ';
  return MtxReader(text, options, graph).Read();
}

}  // namespace

extern const Format kMtxFormat = {.name = "mtx",
                                  .what = "a Matrix Market file",
                                  .opening = R"((?i)\s*%+\s*MatrixMarket\s)",
                                  .extensions = "mtx",
                                  .options = "min_weight label_attribute",
                                  .read = ReadMtx};

}  // namespace lode
