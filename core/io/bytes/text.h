#ifndef LODE_CORE_IO_BYTES_TEXT_H_
#define LODE_CORE_IO_BYTES_TEXT_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/functional/function_ref.h>

#include "base/status.h"
#include "core/io/bytes/progress.h"

namespace lode {

// How often something happened in a file, and where first.
struct Occurrences {
  void Add(uint64_t line) {
    if (count++ == 0) first_line = line;
  }

  uint64_t count = 0;
  uint64_t first_line = 0;
};

// A decoded file, and what its reader has to say about it.
struct Text {
  template <typename... Args>
  absl::Status Error(fmt::format_string<Args...> format, Args&&... args) const {
    return InvalidArgument("{}: {}{}", name,
                           fmt::format(format, std::forward<Args>(args)...),
                           doubt);
  }

  template <typename... Args>
  absl::Status ErrorAt(uint64_t line, fmt::format_string<Args...> format,
                       Args&&... args) const {
    return InvalidArgument("{}, line {}: {}{}", name, line,
                           fmt::format(format, std::forward<Args>(args)...),
                           doubt);
  }

  template <typename... Args>
  void Warn(fmt::format_string<Args...> format, Args&&... args) {
    warnings.push_back(fmt::format(
        "{}: {}", name, fmt::format(format, std::forward<Args>(args)...)));
  }

  // "3 rows WHAT, first on line 7", if there were any.
  void WarnOf(const Occurrences& found, std::string_view noun,
              std::string_view what);

  // A few words on how the file was read, for the import's report.
  template <typename... Args>
  void Detail(fmt::format_string<Args...> format, Args&&... args) {
    details.push_back(fmt::format(format, std::forward<Args>(args)...));
  }

  // Enough of the content to tell its format by.
  std::string_view Start() const {
    return std::string_view(content).substr(0, 1 << 16);
  }

  // From 1. Takes a pass over all before `offset`.
  uint64_t LineAt(size_t offset) const;

  // Says how far a reader has come. Fails if no one waits for it any longer,
  // and stops a reader that is over its memory budget.
  absl::Status Reached(size_t offset) const;

  // Refuses one of `void_marks`, where a name, a label or an item must be.
  absl::Status CheckCell(uint64_t line, std::string_view cell) const;

  absl::Status ForEachLine(
      absl::FunctionRef<void(uint64_t number, std::string_view)> visit) const;

  // Of the name, in lower case, without a dot or a ".gz".
  std::string Extension() const;

  std::string name;
  std::string content;            // Valid UTF-8, whose lines end in "\n" alone.
  std::string encoding;           // What it was decoded from.
  std::optional<char> delimiter;  // Known, for a sheet of a workbook.
  std::string not_delimiter;      // Known to stand within cells.
  std::string doubt;  // A guess that ends each error, as it may be the cause.
  std::vector<std::string> details;
  std::vector<std::string> warnings;
  ImportProgress* progress = nullptr;
  // What stands for the cells of a sheet that have no value, such as "#REF!".
  std::vector<std::string> void_marks;
};

// Stands for a formula that was saved without its value.
inline constexpr std::string_view kUnstoredMark = "#UNCALCULATED!";

// How R, pandas and spreadsheets write a value that is missing.
inline constexpr std::array<std::string_view, 8> kMissingMarks = {
    "NA", "NaN", "nan", "null", "NULL", "#N/A", "N/A", "n/a"};

// ASCII letters in lower case; the rest as it is.
std::string Lower(std::string_view text);

std::string_view Trimmed(std::string_view text);

// Whether all of `cell` is a number, with a decimal point or comma.
bool IsNumber(std::string_view cell);

// The Unicode normal form C of `text`, unless that is plainly `text` itself,
// or some letter bears more than 30 marks.
std::optional<std::string> Composed(std::string_view text);

// Text that no RowReader has cleaned, as a name: trimmed, valid and in NFC.
// None if it passes the limit.
std::optional<std::string> CleanName(std::string_view text);

// The parts between separators, trimmed. With no separator, the whole.
std::vector<std::string_view> SplitItems(std::string_view text,
                                         std::string_view separator);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_TEXT_H_
