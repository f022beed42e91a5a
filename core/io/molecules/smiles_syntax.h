// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_MOLECULES_SMILES_SYNTAX_H_
#define LODE_CORE_IO_MOLECULES_SMILES_SYNTAX_H_

#include <cstdint>
#include <string_view>

namespace lode {

// How much a cell looks like SMILES, by its syntax alone.
enum class SmilesLook : uint8_t {
  kOther,
  kBroken,   // Made of SMILES' parts, which do not fit together.
  kValid,    // But it could as well be a name, such as B, NO or FOS.
  kTelling,  // With a ring, a branch, a bracket, a multiple bond or a chain.
};

SmilesLook LookOf(std::string_view cell);

inline bool IsSmiles(std::string_view cell) {
  return LookOf(cell) >= SmilesLook::kValid;
}

}  // namespace lode

#endif  // LODE_CORE_IO_MOLECULES_SMILES_SYNTAX_H_
