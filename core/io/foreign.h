// Knows the formats that Lode does not read, so that none is taken for a table.

#ifndef LODE_CORE_IO_FOREIGN_H_
#define LODE_CORE_IO_FOREIGN_H_

#include <absl/status/status.h>

#include "core/io/text.h"

namespace lode {

// Archives, workbooks and the like, by their first bytes, before decoding.
absl::Status RefuseForeignBytes(const Text& raw);

// Text formats, by their extension or their first lines.
absl::Status RefuseForeignText(const Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_FOREIGN_H_
