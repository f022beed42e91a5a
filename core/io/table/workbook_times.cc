#include "core/io/table/workbook_times.h"

#include <cmath>

#include <absl/time/time.h>
#include <fmt/format.h>
#include <re2/re2.h>

#include "core/io/bytes/limits.h"
#include "core/io/bytes/text.h"

namespace lode {

NumberFormat NumberFormat::BuiltIn(uint64_t id) {
  const auto among = [id](uint64_t low, uint64_t high) {
    return id >= low && id <= high;
  };
  // Those from 27 to 36 and from 50 on are East Asian and Thai.
  if (id == 46 || id == 79) return {Kind::kDuration};
  if (id == 47 || id == 80) return {Kind::kTimeOfDay, true};
  if (among(18, 21) || among(32, 33) || id == 45 || among(75, 76) || id == 78)
    return {Kind::kTimeOfDay};
  if (among(14, 22) || among(27, 36) || among(50, 58) || among(71, 81))
    return {Kind::kDate};
  return {};
}

NumberFormat NumberFormat::FromCode(std::string_view code) {
  static const RE2 kLiteral(R"("[^"]*"|[\\_*].|general|boolean|e[+-])");
  static const RE2 kElapsed(R"(\[(h+|m+|s+)\])");
  static const RE2 kBracketed(R"(\[[^\]]*\])");
  static const RE2 kFraction(R"(s\]?[.,]0)");
  std::string plain = Lower(code.substr(0, kMaxNameBytes));
  RE2::GlobalReplace(&plain, kLiteral, "");
  const bool has_fraction = RE2::PartialMatch(plain, kFraction);
  if (RE2::PartialMatch(plain, kElapsed))
    return {Kind::kDuration, has_fraction};
  RE2::GlobalReplace(&plain, kBracketed, "");
  const auto has = [&](const char* letters) {
    return plain.find_first_of(letters) != std::string::npos;
  };
  if (has("dy")) return {Kind::kDate, has_fraction};
  // Digits show a number, whatever unit follows them without quotes.
  if (has("0#?") && !has_fraction) return {};
  if (has("hs")) return {Kind::kTimeOfDay, has_fraction};
  // With no hour or second beside it, "m" is a month; "e" is an era's year.
  return {has("me") ? Kind::kDate : Kind::kNumber};
}

std::string NumberFormat::Write(double number, bool from_1904) const {
  constexpr double kDaysToYear10000 = 2'958'466;
  // As it was typed, and not as 1.1000000000000001.
  if (kind == Kind::kNumber || std::abs(number) >= kDaysToYear10000)
    return fmt::format("{}", number);
  const int64_t milliseconds = has_fraction
                                   ? std::llround(number * 86'400'000)
                                   : std::llround(number * 86'400) * 1000;
  if (kind == Kind::kDuration || (kind == Kind::kTimeOfDay && number < 1)) {
    const int64_t size = std::abs(milliseconds);
    return fmt::format(
        "{}{:02}:{:02}:{:02}{}", milliseconds < 0 ? "-" : "", size / 3'600'000,
        size / 60'000 % 60, size / 1000 % 60,
        size % 1000 == 0 ? "" : fmt::format(".{:03}", size % 1000));
  }
  // Excel counts a 29 February 1900, which never was.
  const bool is_before_leap = number >= 1 && number < 60;
  const absl::CivilDay start = from_1904        ? absl::CivilDay(1904, 1, 1)
                               : is_before_leap ? absl::CivilDay(1899, 12, 31)
                                                : absl::CivilDay(1899, 12, 30);
  return absl::FormatTime(
      number == std::floor(number) ? "%Y-%m-%d" : "%Y-%m-%dT%H:%M:%E*S",
      absl::FromCivil(start, absl::UTCTimeZone()) +
          absl::Milliseconds(milliseconds),
      absl::UTCTimeZone());
}

}  // namespace lode
