// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CHEMISTRY_DOUBLE_BONDS_H_
#define LODE_CORE_CHEMISTRY_DOUBLE_BONDS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/pattern.h"

namespace lode {

// How much an atom of an aromatic ring needs a double bond, most first.
enum class Need : uint8_t { kMust, kMay, kIfCharged, kNone };

// Chooses double bonds among the edges at `places`, and turns to atoms that
// need one less only for those that need one more. Returns each atom's partner,
// or itself. In a vast system of rings it may miss some.
std::vector<uint32_t> PairUp(const Pattern& shape,
                             std::span<const uint32_t> places,
                             std::span<const Need> needs);

}  // namespace lode

#endif  // LODE_CORE_CHEMISTRY_DOUBLE_BONDS_H_
