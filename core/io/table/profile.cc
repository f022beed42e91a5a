#include "core/io/table/profile.h"

#include <algorithm>
#include <limits>
#include <optional>

#include <absl/strings/ascii.h>

#include "core/io/table/columns.h"
#include "core/io/table/numbers.h"

namespace lode {

bool IsWhole(std::string_view cell) {
  return !cell.empty() && std::ranges::all_of(cell, absl::ascii_isdigit);
}

std::optional<double> AsInfinity(std::string_view cell) {
  const bool is_negative = cell.starts_with('-');
  if (is_negative || cell.starts_with('+')) cell.remove_prefix(1);
  if (cell != "Inf" && cell != "inf" && cell != "Infinity") return std::nullopt;
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  return is_negative ? -kInfinity : kInfinity;
}

ColumnProfile::ColumnProfile(std::span<const Row> sample, size_t column)
    : rows(sample.size()), rises(rows >= 3), counts_rows(rises) {
  NumberReader numbers;
  std::optional<uint32_t> last;
  for (const Row& row : sample) {
    const std::string_view cell = row[column];
    const std::optional<uint32_t> number = AsCount(cell);
    rises &= number && number > last;
    counts_rows &= rises && (!last || *number == *last + 1);
    last = number;
    if (cell == "-" || IsMissing(cell)) {
      ++missing;
      dashes += cell == "-" ? 1 : 0;
      continue;
    }
    distinct.insert(cell);
    if (IsWhole(cell)) {
      ++wholes;
    } else if (IsNumber(cell)) {
      ++fractions;
    } else if (ReadTime(cell, numbers)) {
      ++times;
    }
  }
}

size_t ColumnProfile::Shared(const ColumnProfile& other) const {
  return std::ranges::count_if(distinct, [&](std::string_view cell) {
    return other.distinct.contains(cell);
  });
}

}  // namespace lode
