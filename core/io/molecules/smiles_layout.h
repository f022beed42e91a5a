// Internal: not part of Lode's public interface.

// Where the molecules stand in a table, found by what its cells hold.

#ifndef LODE_CORE_IO_MOLECULES_SMILES_LAYOUT_H_
#define LODE_CORE_IO_MOLECULES_SMILES_LAYOUT_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "core/io/format.h"
#include "core/io/table/row_reader.h"

namespace lode {

struct SmilesLayout {
  char delimiter = kBlanks;
  std::vector<std::string> header;  // Empty if there is none.
  uint64_t first_line = 1;          // No record comes before it.
  size_t width = 1;  // More cells than this are parts of the name.
  size_t smiles = 0;
  std::optional<size_t> name;
  // Each line is a SMILES and then its name, and quotes mean nothing.
  bool is_plain = false;
  std::optional<size_t> rival;  // Another column that could have been meant.
  Evidence evidence = Evidence::kNone;
};

absl::StatusOr<SmilesLayout> FindSmilesLayout(const Text& text,
                                              const ImportOptions& options);

// The row's cells without the extensions of CXSMILES, which stand between bars
// and may hold the delimiter.
std::vector<std::string_view> CellsWithoutExtensions(const Row& row);

// The place of the row's SMILES, which is further right than `column` if a name
// before it holds the delimiter.
size_t PlaceOfSmiles(std::span<const std::string_view> cells, size_t column,
                     size_t width);

}  // namespace lode

#endif  // LODE_CORE_IO_MOLECULES_SMILES_LAYOUT_H_
