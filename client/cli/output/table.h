// Aligned text for people, whose cells are lists that wrap and are shortened.

#ifndef LODE_CLIENT_CLI_OUTPUT_TABLE_H_
#define LODE_CLIENT_CLI_OUTPUT_TABLE_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lode {

struct Column {
  enum class Holds { kNumber, kWord, kList };

  std::string_view title;
  Holds holds = Holds::kWord;
  // It has one cell for a whole record, which runs beside all of its rows.
  bool spans = false;
};

// A list, or a list of one. The text must outlive the cell's record.
struct Cell {
  Cell() = default;
  explicit Cell(std::string text) : own(std::move(text)) {}
  template <typename Texts>
  static Cell Of(const Texts& texts) {
    Cell cell;
    cell.entries.assign(texts.begin(), texts.end());
    return cell;
  }

  std::string own;                        // If not empty, the only entry.
  std::vector<std::string_view> entries;  // Else these.
};

// One thing shown, as rows that each have a cell for each column.
using Record = std::vector<std::vector<Cell>>;

class Table {
 public:
  // Lines fit `width` if the columns can. With `full`, nothing is left out.
  Table(std::vector<Column> columns, size_t width, bool full);

  // Widens the columns for a record. Has effect before the header only.
  void Measure(const Record& record);

  void AppendHeader(std::string& out);
  void AppendRecord(const Record& record, std::string& out);

 private:
  using Lines = std::vector<std::string>;

  void ShareWidth();
  Lines Wrap(const Cell& cell, size_t column, size_t max_lines) const;
  void AppendLines(const std::vector<Lines>& columns, std::string& out) const;

  std::vector<Column> columns_;
  size_t width_;
  bool full_;
  std::vector<size_t> widths_;
};

// A whole table, with nothing left out.
std::string FormatTable(std::vector<Column> columns,
                        const std::vector<Record>& records, size_t width);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_TABLE_H_
