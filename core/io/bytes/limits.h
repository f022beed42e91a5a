// Set far above what users bring. docs/formats.md states them.

#ifndef LODE_CORE_IO_BYTES_LIMITS_H_
#define LODE_CORE_IO_BYTES_LIMITS_H_

#include <cstddef>

#include "base/status.h"
#include "base/words.h"

namespace lode {

// Only the memory budget refuses a file for its size.
inline constexpr size_t kMaxFileBytes = ~size_t{0};

// Of a name, a label or an item.
inline constexpr size_t kMaxNameBytes = 4096;

inline constexpr size_t kMaxCellsInRow = size_t{4} << 20;

// Of vertices times attributes, as each pair takes room.
inline constexpr size_t kMaxAttributeCells = 250'000'000;

inline absl::Status CheckAttributeCells(size_t attributes, size_t vertices) {
  if (vertices == 0 || attributes <= kMaxAttributeCells / vertices)
    return absl::OkStatus();
  return InvalidArgument("{} of {} pass the limit of {} values, missing or not",
                         Counted(attributes, "attribute"),
                         Counted(vertices, "vertex", "vertices"),
                         Grouped(kMaxAttributeCells));
}

inline constexpr size_t kMaxFileNameBytes = 255;

// Of XML elements, GML lists, JSON values and DOT subgraphs.
inline constexpr int kMaxNesting = 100;

// Of keys that have a default.
inline constexpr size_t kMaxKeyDefaults = 1000;

// Of the vertices that a count declares, or the edges between DOT's subgraphs,
// beyond one for each byte of the file: a few bytes can ask for any number.
inline constexpr size_t kMaxImplied = 10'000'000;

// Of one molecule. Beyond them RDKit can take minutes.
inline constexpr unsigned kMaxAtoms = 5000;
inline constexpr int kMaxRings = 200;

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_LIMITS_H_
