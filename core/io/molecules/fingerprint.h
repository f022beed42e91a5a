// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_MOLECULES_FINGERPRINT_H_
#define LODE_CORE_IO_MOLECULES_FINGERPRINT_H_

#include <cstdint>

#include <GraphMol/ROMol.h>

namespace lode {

// A hash of a sanitized molecule's constitution: the same in whatever order its
// atoms were written, with hydrogens or without, and for its stereoisomers. It
// is far cheaper than a canonical SMILES.
uint64_t Fingerprint(const RDKit::ROMol& molecule);

}  // namespace lode

#endif  // LODE_CORE_IO_MOLECULES_FINGERPRINT_H_
