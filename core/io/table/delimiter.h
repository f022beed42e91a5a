#ifndef LODE_CORE_IO_TABLE_DELIMITER_H_
#define LODE_CORE_IO_TABLE_DELIMITER_H_

#include <string_view>

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"

namespace lode {

// What stands between a table's cells: the one `given` (a character, "tab" or
// "space"), else the one that Excel's "sep=" line names, else the one that fits
// the first rows best. Blanks that line out. Messages call the option `field`.
absl::StatusOr<char> ChooseDelimiter(Text& text, std::string_view given,
                                     std::string_view field);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_DELIMITER_H_
