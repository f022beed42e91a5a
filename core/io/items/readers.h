// Readers of what vertices carry. The graph's vertices must be in.

#ifndef LODE_CORE_IO_ITEMS_READERS_H_
#define LODE_CORE_IO_ITEMS_READERS_H_

#include "core/io/format.h"

namespace lode {

Reader ReadItemPairs, ReadItemLists, ReadGmt, ReadGaf, ReadJsonItems,
    ReadMatrix, ReadAttributes, ReadLabels;

// By the first lines.
bool LooksLikeLists(const Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_READERS_H_
