#ifndef LODE_CORE_IO_TABLE_WORKBOOK_H_
#define LODE_CORE_IO_TABLE_WORKBOOK_H_

#include <string_view>

#include <absl/status/statusor.h>

#include "core/io/bytes/decode.h"
#include "core/io/bytes/text.h"

namespace lode {

// Whether a zip archive is an Excel workbook.
bool IsWorkbook(const InputFile& archive);

// One sheet as text with tabs, a line for each row, so that all that reads
// tables reads workbooks. `sheet` is a name, a number from 1, or empty for the
// first that has cells; `field` is the option that gives it.
absl::StatusOr<Text> ReadWorkbook(const InputFile& archive,
                                  std::string_view sheet,
                                  std::string_view field);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_WORKBOOK_H_
