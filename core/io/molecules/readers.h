// Readers of molecules that can be called by name.

#ifndef LODE_CORE_IO_MOLECULES_READERS_H_
#define LODE_CORE_IO_MOLECULES_READERS_H_

#include "core/io/format.h"

namespace lode {

Reader ReadSdf, ReadSmiles;

// Whether it has a header, and a column of molecules under it.
bool LooksLikeSmilesTable(const Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_MOLECULES_READERS_H_
