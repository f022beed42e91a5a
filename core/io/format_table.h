// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_FORMAT_TABLE_H_
#define LODE_CORE_IO_FORMAT_TABLE_H_

#include <span>

#include "core/io/format.h"

namespace lode {

struct ListedFormat {
  int number;  // Its value as a GraphFormat or an ItemsFormat.
  const Format& format;
};

using FormatList = std::span<const ListedFormat>;

// Of two with the same claim to a file, the earlier has it.
FormatList GraphFormats();
FormatList ItemsFormats();

// Known only so that they are never taken for tables.
FormatList ForeignFormats();

}  // namespace lode

#endif  // LODE_CORE_IO_FORMAT_TABLE_H_
