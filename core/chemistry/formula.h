// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CHEMISTRY_FORMULA_H_
#define LODE_CORE_CHEMISTRY_FORMULA_H_

#include <cstdint>
#include <vector>

#include "core/graph/atoms.h"
#include "core/pattern/parse.h"

namespace lode {

// Atoms and bonds, completed to what a chemist could write down. A pattern has
// no hydrogens, perhaps no charges, and may end in the midst of a ring. So
// hydrogens fill each valence, an atom with too many bonds is charged, and each
// aromatic ring gets double bonds as far as they fit.
struct Formula {
  struct FullAtom {
    Atom atom;  // Aromatic if it is in a whole aromatic ring.
    int number = 0;
    int hydrogens = 0;
  };
  struct Bond {
    int order = 0;             // 0 for a bond of no common kind.
    bool is_aromatic = false;  // As its label says.
    bool is_whole = false;     // And in a whole aromatic ring.
    bool is_loose = false;     // Or else, away from any ring.
  };

  // Whether the labels are elements and bonds. The constructor needs that.
  static bool IsMolecule(const NamedPattern& pattern);

  Formula(const NamedPattern& pattern, bool knows_charges);

  std::vector<FullAtom> atoms;
  std::vector<Bond> bonds;
};

}  // namespace lode

#endif  // LODE_CORE_CHEMISTRY_FORMULA_H_
