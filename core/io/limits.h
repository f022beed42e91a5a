// Set far above what users bring. docs/formats.md states them.

#ifndef LODE_CORE_IO_LIMITS_H_
#define LODE_CORE_IO_LIMITS_H_

#include <cstddef>

namespace lode {

// Of one file, as uploaded and again once unpacked.
inline constexpr size_t kMaxFileBytes = size_t{2} << 30;

// Of a name, a label or an item.
inline constexpr size_t kMaxNameBytes = 4096;

inline constexpr size_t kMaxCellsInRow = size_t{4} << 20;

// Of vertices times attributes, as each pair takes room.
inline constexpr size_t kMaxAttributeCells = 250'000'000;

}  // namespace lode

#endif  // LODE_CORE_IO_LIMITS_H_
