// The second layer of a reader: text to rows of cells.

#ifndef LODE_CORE_IO_TABLE_ROW_READER_H_
#define LODE_CORE_IO_TABLE_ROW_READER_H_

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"

namespace lode {

// As a delimiter, stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

struct Row {
  // The cell, or nothing if the row is too short.
  std::string_view operator[](size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  uint64_t line = 0;
  std::vector<std::string_view> cells;  // Trimmed, unquoted, and in NFC.
  size_t width = 0;                     // Up to the last cell with text.
  bool commented = false;  // The line starts with "#", which no cell includes.
  bool quoted = false;     // The first cell is.
};

// Whether the row is a comment as KONECT and others open a file with, rather
// than one whose first name is percent-encoded.
bool IsPercentComment(const Row& row);

// Whether the cell is a Python dict, as NetworkX writes an edge's data.
bool IsDict(std::string_view cell);

// Reads RFC 4180 with any delimiter, and passes over rows without text. A
// Python dict that ends a row is one cell, and so is a tuple between blanks.
class RowReader {
 public:
  // `text` must outlive the reader and its rows.
  RowReader(const Text& text, char delimiter)
      : text_(text), rest_(text.content), delimiter_(delimiter) {}
  // Of whole lines within the text's content, which count from 1.
  RowReader(const Text& text, char delimiter, std::string_view lines)
      : text_(text), rest_(lines), delimiter_(delimiter) {}

  // Calls `visit` for each row, until it fails. The cells last for the call.
  absl::Status ForEach(absl::FunctionRef<absl::Status(const Row&)> visit);

  // The same, until the reader has come to the offset `end` or beyond it.
  absl::Status ForEachBefore(size_t end,
                             absl::FunctionRef<absl::Status(const Row&)> visit);

  // False at the end. The cells are valid for as long as the reader.
  absl::StatusOr<bool> Read(Row& row);

  // The first rows, whose cells are valid for as long as the reader. Comments
  // come with them and do not count. Stops at a row that is broken.
  std::vector<Row> Sample(size_t count);

  // Rows in which a quoted cell runs over several lines.
  const Occurrences& long_rows() const { return long_rows_; }

  bool is_at_end() const { return rest_.empty(); }

  // Where the next line starts in the text's content, and its number.
  size_t offset() const { return rest_.data() - text_.content.data(); }
  uint64_t line() const { return line_; }
  void Skip(size_t bytes, uint64_t lines) {
    rest_.remove_prefix(bytes);
    line_ += lines;
  }

  // Whether it has sought a closing quote in vain, which further lines might
  // have had.
  bool met_open_quote() const { return met_open_quote_; }

 private:
  bool ReadBareCells(Row& row);
  absl::Status ReadCells(Row& row);
  std::string_view ReadPlainCell();
  size_t PythonValueSize() const;
  size_t FindClosingQuote() const;
  bool IsStrayQuote(const Row& row, size_t closing) const;
  bool EndsCell(size_t place) const;
  std::string_view ReadQuotedCell(size_t closing);
  void SkipPadding();

  const Text& text_;
  std::string_view rest_;
  const char delimiter_;
  uint64_t line_ = 1;
  bool met_open_quote_ = false;
  std::deque<std::string> rewritten_;  // Cells that are not as in the text.
  Occurrences long_rows_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_ROW_READER_H_
