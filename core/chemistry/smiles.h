// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CHEMISTRY_SMILES_H_
#define LODE_CORE_CHEMISTRY_SMILES_H_

#include <string>

#include "core/graph/graph.h"
#include "core/pattern/pattern.h"

namespace lode {

// For a molecular graph's DFS code, a molecule to look at, and no query: see
// Formula for what it adds. Empty if the code has no labels, or over 99 rings
// open at once.
std::string Smiles(const Graph& graph, const Pattern& code);

}  // namespace lode

#endif  // LODE_CORE_CHEMISTRY_SMILES_H_
