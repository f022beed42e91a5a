#include "base/quantities.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <span>
#include <string>

#include <absl/strings/ascii.h>

#include "base/status.h"

namespace lode {
namespace {

struct Unit {
  std::string_view name;
  double factor;
};

constexpr auto kSizeUnits = std::to_array<Unit>({{"", 1},
                                                 {"b", 1},
                                                 {"kb", 1e3},
                                                 {"mb", 1e6},
                                                 {"gb", 1e9},
                                                 {"tb", 1e12},
                                                 {"kib", 0x1p10},
                                                 {"mib", 0x1p20},
                                                 {"gib", 0x1p30},
                                                 {"tib", 0x1p40}});

constexpr auto kTimeUnits = std::to_array<Unit>({{"", 1},
                                                 {"s", 1},
                                                 {"m", 60},
                                                 {"min", 60},
                                                 {"h", 3600},
                                                 {"d", 86400},
                                                 {"w", 604800}});

// Finite, and not negative.
std::optional<double> ParseWithUnit(std::string_view text,
                                    std::span<const Unit> units) {
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  std::string name(stop, end);
  absl::StripAsciiWhitespace(&name);
  const auto unit = std::ranges::find(units, name, &Unit::name);
  if (error != std::errc() || unit == units.end()) return std::nullopt;
  number *= unit->factor;
  if (number < 0 || !std::isfinite(number)) return std::nullopt;
  return number;
}

}  // namespace

absl::StatusOr<uint64_t> ParseBytes(std::string_view text) {
  const auto bytes =
      ParseWithUnit(absl::AsciiStrToLower(std::string(text)), kSizeUnits);
  // Less than a byte must not become 0, which stands for the default.
  if (bytes && *bytes < 0x1p64 && (*bytes == 0 || *bytes >= 1))
    return static_cast<uint64_t>(std::round(*bytes));
  return InvalidArgument("a size, such as 4096, 500MB or 2GiB");
}

absl::StatusOr<double> ParseSeconds(std::string_view text) {
  if (const auto seconds = ParseWithUnit(text, kTimeUnits)) return *seconds;
  return InvalidArgument("a length of time, such as 90s, 15m, 12h or 7d");
}

}  // namespace lode
