// Internal: not part of Lode's public interface.

// The formats that wrap a table of expression values in lines of their own.

#ifndef LODE_CORE_IO_ITEMS_EXPRESSION_H_
#define LODE_CORE_IO_ITEMS_EXPRESSION_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"
#include "core/io/options.h"

namespace lode {

// How a GCT file, or one of GEO's, starts.
inline constexpr const char* kWrappedTableOpening =
    R"("?(#1\.[23]"?[\t ,;]*\n"?\d+"?[\t ,;]+"?\d|!(?i:series|sample)_|\^(DATABASE|DATASET) =))";

struct Unwrapped {
  TableOptions options;
  size_t descriptions = 0;  // Columns after the first that hold no values.
};

// Leaves the table alone in the text, on the lines where it stood. Any other
// text stays as it is.
absl::StatusOr<Unwrapped> UnwrapTable(Text& text, const TableOptions& options);

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_EXPRESSION_H_
