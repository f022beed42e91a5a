// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_MOLECULES_STRUCTURE_H_
#define LODE_CORE_IO_MOLECULES_STRUCTURE_H_

#include <cstdint>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/graph/atoms.h"
#include "core/graph/builder.h"

namespace RDKit {
class ROMol;
}

namespace lode {

// What a molecule has that its graph may not show.
struct StructureTraits {
  bool has_parts = false;    // Several with heavy atoms, as a salt has.
  bool has_charges = false;  // Among the atoms that were added.
  size_t largest_part = 0;   // As RDKit numbers them.
};

// Adds a molecule's heavy atoms and their bonds to the graph that is selected.
// An atom is named by its number in the record, hydrogens counted.
StructureTraits AddStructure(const RDKit::ROMol& molecule, AtomLabels labels,
                             bool largest_fragment, GraphBuilder& graph);

// A piece of a molecule, as an import would have it. One that is no molecule by
// itself, such as "cc", is taken as it is written.
absl::StatusOr<Graph> ReadFragment(std::string_view smiles, AtomLabels labels);

}  // namespace lode

#endif  // LODE_CORE_IO_MOLECULES_STRUCTURE_H_
