#include "core/io/table/numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include <absl/time/time.h>
#include <re2/re2.h>

#include "core/io/bytes/text.h"

namespace lode {

bool IsMissing(std::string_view cell) {
  return cell.empty() || std::ranges::count(kMissingMarks, cell) > 0;
}

std::optional<double> NumberReader::Read(std::string_view cell) {
  constexpr std::string_view kMinus = "\u2212";
  const bool has_comma = cell.find(',') != std::string_view::npos;
  const bool has_point = cell.find('.') != std::string_view::npos;
  if ((has_comma && !allows_comma_) || (has_point && !allows_point_))
    return std::nullopt;
  std::string rewritten;
  if (has_comma || cell.starts_with(kMinus)) {
    rewritten = cell;
    if (cell.starts_with(kMinus)) rewritten.replace(0, kMinus.size(), "-");
    std::ranges::replace(rewritten, ',', '.');
    cell = rewritten;
  }
  if (cell.starts_with('+') && !cell.starts_with("+-")) cell.remove_prefix(1);
  double value = 0;
  const auto [stop, error] =
      std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (error != std::errc() || stop != cell.data() + cell.size() ||
      !std::isfinite(value)) {
    return std::nullopt;
  }
  if (has_comma) {
    const size_t mark = cell.find('.');
    has_plain_decimal_ |= cell.size() - mark != 4 || std::abs(value) < 1 ||
                          std::abs(value) >= 1000;
  }
  allows_comma_ &= !has_point;
  allows_point_ &= !has_comma;
  return value;
}

std::optional<double> ReadTime(std::string_view cell, NumberReader& numbers) {
  if (const std::optional<double> number = numbers.Read(cell)) return number;
  static const RE2 kClock(R"((\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d+)?))");
  double hours = 0;
  double minutes = 0;
  double seconds = 0;
  if (cell.find('-') == std::string_view::npos &&
      RE2::FullMatch(cell, kClock, &hours, &minutes, &seconds)) {
    return (hours * 60 + minutes) * 60 + seconds;
  }
  std::string text(cell);
  if (text.size() > 10 && text[10] == ' ') text[10] = 'T';
  // A year of four digits, so that 01-02-03 is not taken for one.
  if (text.find('-') != 4) return std::nullopt;
  for (const char* format :
       {"%Y-%m-%dT%H:%M:%E*S%Ez", "%Y-%m-%dT%H:%M:%E*S", "%Y-%m-%dT%H:%M%Ez",
        "%Y-%m-%dT%H:%M", "%Y-%m-%d", "%Y-%m"}) {
    absl::Time time;
    if (absl::ParseTime(format, text, &time, nullptr)) {
      return absl::ToDoubleSeconds(time - absl::UnixEpoch());
    }
  }
  return std::nullopt;
}

}  // namespace lode
