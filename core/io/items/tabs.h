// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_ITEMS_TABS_H_
#define LODE_CORE_IO_ITEMS_TABS_H_

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"
#include "core/io/options.h"
#include "core/io/table/delimiter.h"

namespace lode {

// The option for the delimiter of a format that has tabs, unless a spreadsheet
// has saved it.
inline std::string_view TabsOrGiven(const Text& text,
                                    const TableOptions& options) {
  const bool has_tabs = text.Start().find('\t') != std::string_view::npos;
  return options.delimiter.empty() && has_tabs ? std::string_view("tab")
                                               : options.delimiter;
}

inline absl::StatusOr<char> ChooseTabs(Text& text,
                                       const ImportOptions& options) {
  return ChooseDelimiter(text, TabsOrGiven(text, options.items_table),
                         "items_delimiter");
}

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_TABS_H_
