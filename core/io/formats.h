// Which format a file has, by its opening, its extension or its cells. One that
// Lode does not read is refused, so that it is never taken for a table.

#ifndef LODE_CORE_IO_FORMATS_H_
#define LODE_CORE_IO_FORMATS_H_

#include <absl/status/statusor.h>

#include "core/io/bytes/decode.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"

namespace lode {

absl::StatusOr<GraphFormat> FindGraphFormat(const Text& text,
                                            const ImportOptions& options);
absl::StatusOr<ItemsFormat> FindItemsFormat(const Text& text,
                                            const ImportOptions& options);

// For a file that must be a table.
absl::Status RefuseOtherThanTable(const Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_FORMATS_H_
