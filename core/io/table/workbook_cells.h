// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_TABLE_WORKBOOK_CELLS_H_
#define LODE_CORE_IO_TABLE_WORKBOOK_CELLS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/status.h>

#include "core/io/bytes/xml_reader.h"
#include "core/io/table/workbook_times.h"

namespace lode {

// All of `text` as a number from 0, as rows, styles and strings have them.
std::optional<size_t> IndexIn(std::string_view text);

struct SheetCell {
  enum class Kind : uint8_t {
    kValue,
    kError,        // Such as #REF!
    kUnstored,     // A formula that was saved without its value.
    kZeroFormula,  // Some writers store 0 for a value that they do not know.
    kFormula,      // Any other.
    kLostString,   // A shared string that the workbook does not have.
  };

  Kind kind;
  std::string text;
};

// Reads cells, by the strings and the styles that all sheets share.
class CellReader {
 public:
  void CountDaysFrom1904() { from_1904_ = true; }
  // Each takes the outermost element of its part.
  absl::Status ReadStrings(XmlReader& xml);
  absl::Status ReadStyles(XmlReader& xml);

  SheetCell ReadCell(XmlReader& xml) const;

 private:
  std::string strings_;
  std::vector<size_t> string_starts_ = {0};
  std::vector<NumberFormat> formats_;  // By style.
  bool from_1904_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_WORKBOOK_CELLS_H_
