#include "core/io/formats.h"

#include "core/io/recognize.h"

namespace lode {

absl::StatusOr<GraphFormat> FindGraphFormat(const Text& text,
                                            const ImportOptions& options) {
  LODE_ASSIGN_OR_RETURN(const Recognized found,
                        RecognizeGraph({text, options, NameInterner()}));
  return static_cast<GraphFormat>(found.listed.number);
}

absl::StatusOr<ItemsFormat> FindItemsFormat(const Text& text,
                                            const ImportOptions& options) {
  LODE_ASSIGN_OR_RETURN(const Recognized found,
                        RecognizeItems({text, options, NameInterner()}));
  return static_cast<ItemsFormat>(found.listed.number);
}

absl::Status RefuseOtherThanTable(const Text& text) {
  const Format* format = DeclaredFormat(text);
  return format == nullptr || format->name == "matrix"
             ? absl::OkStatus()
             : RefuseAs(text, *format, "as labels or attributes");
}

}  // namespace lode
