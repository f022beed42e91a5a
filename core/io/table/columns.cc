#include "core/io/table/columns.h"

#include <algorithm>

#include <absl/strings/numbers.h>

#include "base/afford.h"
#include "base/words.h"

namespace lode {

std::vector<std::string> KeysOf(const Row& row) {
  std::vector<std::string> keys;
  MakeRoom(keys, row.cells.size());
  for (const std::string_view cell : row.cells) keys.push_back(ColumnKey(cell));
  return keys;
}

std::optional<uint32_t> AsCount(std::string_view cell) {
  uint32_t count = 0;
  if (!absl::SimpleAtoi({cell.data(), cell.size()}, &count)) {
    return std::nullopt;
  }
  return count;
}

absl::StatusOr<std::optional<size_t>> FindColumn(
    const Text& text, const ColumnRole& role,
    std::span<const std::string> header, size_t width) {
  if (role.chosen.empty()) return std::nullopt;
  if (const std::optional<uint32_t> number = AsCount(role.chosen)) {
    if (*number >= 1 && *number <= width) return *number - 1;
    return text.Error("`{}` is {}, but the columns are 1 to {}", role.field,
                      *number, width);
  }
  const auto exact = std::ranges::find(header, role.chosen);
  if (exact != header.end()) return exact - header.begin();
  const auto alike =
      std::ranges::find(header, ColumnKey(role.chosen), ColumnKey);
  if (alike != header.end()) return alike - header.begin();
  if (header.empty()) {
    return text.Error(
        "`{}` is {}, but no header has that name; give a number from 1",
        role.field, Quoted(role.chosen));
  }
  return text.Error("`{}` is {}, but the columns are {}", role.field,
                    Quoted(role.chosen), QuotedList(header, 20));
}

}  // namespace lode
