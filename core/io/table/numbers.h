#ifndef LODE_CORE_IO_TABLE_NUMBERS_H_
#define LODE_CORE_IO_TABLE_NUMBERS_H_

#include <optional>
#include <string_view>

namespace lode {

// Empty, or a mark such as NA.
bool IsMissing(std::string_view cell);

// Reads the finite numbers of one table.
class NumberReader {
 public:
  // A comma can be a decimal mark only where it does not separate the cells.
  explicit NumberReader(char delimiter = ',')
      : allows_comma_(delimiter != ',') {}

  // Once a number has had a decimal point, none may have a comma, and the other
  // way round: one of the two would be grouping thousands.
  std::optional<double> Read(std::string_view cell);

  // Whether it has read commas, all of which could be grouping thousands.
  bool is_in_doubt() const { return !allows_point_ && !has_plain_decimal_; }

 private:
  bool allows_comma_;
  bool allows_point_ = true;
  bool has_plain_decimal_ = false;
};

// A number, H:MM:SS as seconds, or ISO 8601 as seconds since 1970; without a
// zone it is UTC.
std::optional<double> ReadTime(std::string_view cell, NumberReader& numbers);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_NUMBERS_H_
