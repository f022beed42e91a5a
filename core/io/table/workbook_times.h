// Internal: not part of Lode's public interface.

// In a workbook a date or a time is a number of days, which its cell's format
// shows as one.

#ifndef LODE_CORE_IO_TABLE_WORKBOOK_TIMES_H_
#define LODE_CORE_IO_TABLE_WORKBOOK_TIMES_H_

#include <cstdint>
#include <string>
#include <string_view>

namespace lode {

struct NumberFormat {
  enum class Kind : uint8_t { kNumber, kDate, kTimeOfDay, kDuration };

  // One that Excel knows by its id.
  static NumberFormat BuiltIn(uint64_t id);
  // One such as "d-mmm-yy" or "[h]:mm".
  static NumberFormat FromCode(std::string_view code);

  // Dates in ISO 8601, and times as 14:05:00, whose hours may pass 24 in a
  // duration. Days count from 1900, or from 1904.
  std::string Write(double number, bool from_1904) const;

  Kind kind = Kind::kNumber;
  bool has_fraction = false;  // Of a second.
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_WORKBOOK_TIMES_H_
