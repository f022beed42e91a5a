// Aligned text for people, whose cells are lists that wrap and are shortened.

#ifndef LODE_CLIENT_CLI_OUTPUT_TABLE_H_
#define LODE_CLIENT_CLI_OUTPUT_TABLE_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "client/cli/output/csv.h"

namespace lode {

struct Column {
  enum class Holds { kNumber, kWord, kList };

  std::string_view title;
  Holds holds = Holds::kWord;
  // It has one cell for a whole record, which runs beside all of its rows.
  bool spans = false;
};

// A list, or a list of one.
struct Cell {
  // Refers to `names`, of which few may be shown.
  static Cell Of(const Names& names);
  // A name fit to be shown: printable, and in quotes if it would pass for two.
  static std::string Entry(std::string_view name);

  Cell() = default;
  explicit Cell(std::string_view text);

  size_t size() const;
  std::string operator[](size_t i) const;

  const Names* names = nullptr;
  std::vector<std::string> entries;  // Printable. Used if there are no `names`.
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

  bool has_shortened() const { return has_shortened_; }

 private:
  using Lines = std::vector<std::string>;

  void ShareWidth();
  Lines Wrap(const Cell& cell, size_t column, size_t max_lines);
  void AppendLines(const std::vector<Lines>& columns, std::string& out) const;

  std::vector<Column> columns_;
  size_t width_;
  bool full_;
  bool has_shortened_ = false;
  std::vector<size_t> widths_;
};

// A whole table, with nothing left out.
std::string FormatTable(std::vector<Column> columns,
                        const std::vector<Record>& records, size_t width);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_TABLE_H_
