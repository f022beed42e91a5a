#ifndef LODE_CORE_IO_TEXT_H_
#define LODE_CORE_IO_TEXT_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/status.h"

namespace lode {

// A decoded file, and what its reader has to say about it.
struct Text {
  template <typename... Args>
  absl::Status Error(fmt::format_string<Args...> format, Args&&... args) const {
    return InvalidArgument("{}: {}", name,
                           fmt::format(format, std::forward<Args>(args)...));
  }

  template <typename... Args>
  absl::Status ErrorAt(uint64_t line, fmt::format_string<Args...> format,
                       Args&&... args) const {
    return InvalidArgument("{}, line {}: {}", name, line,
                           fmt::format(format, std::forward<Args>(args)...));
  }

  template <typename... Args>
  void Warn(fmt::format_string<Args...> format, Args&&... args) {
    warnings.push_back(fmt::format(
        "{}: {}", name, fmt::format(format, std::forward<Args>(args)...)));
  }

  // Of the name, in lower case, without a dot or a ".gz".
  std::string Extension() const;

  std::string name;
  std::string content;   // Valid UTF-8, whose lines end in "\n" alone.
  std::string encoding;  // What it was decoded from.
  std::vector<std::string> warnings;
};

// How often something happened in a file, and where first.
struct Occurrences {
  void Add(uint64_t line) {
    if (count++ == 0) first_line = line;
  }

  uint64_t count = 0;
  uint64_t first_line = 0;
};

// How R, pandas and spreadsheets write a value that is missing.
inline constexpr std::array<std::string_view, 7> kMissingMarks = {
    "NA", "NaN", "nan", "null", "NULL", "#N/A", "N/A"};

// ASCII letters in lower case; the rest as it is.
std::string Lower(std::string_view text);

std::string_view Trimmed(std::string_view text);

// Whether all of `cell` is a number, with a decimal point or comma.
bool IsNumber(std::string_view cell);

// The Unicode normal form C of `text`, unless that is plainly `text` itself.
std::optional<std::string> Composed(std::string_view text);

}  // namespace lode

#endif  // LODE_CORE_IO_TEXT_H_
