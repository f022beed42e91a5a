// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_TABLE_COLUMNS_H_
#define LODE_CORE_IO_TABLE_COLUMNS_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "core/io/table/table.h"

namespace lode {

// The column that the user chose, if any, of a table of that header and width.
absl::StatusOr<std::optional<size_t>> FindColumn(
    const Text& text, const ColumnRole& role,
    std::span<const std::string> header, size_t width);

// The ColumnKey() of each cell.
std::vector<std::string> KeysOf(const Row& row);

// The cell as a whole number, if it is one.
std::optional<uint32_t> AsCount(std::string_view cell);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_COLUMNS_H_
