#include "core/io/molecules/smiles_syntax.h"

#include <algorithm>
#include <array>

#include <absl/strings/ascii.h>
#include <re2/re2.h>

namespace lode {
namespace {

bool IsOneOf(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}

// Of the atom that `rest` starts with, or 0.
size_t AtomSize(std::string_view rest) {
  static const RE2 kBracket(
      R"(\[\d*(?:[A-Z][a-z]?|[a-z]{1,2}|\*|#\d+))"
      R"((?:@@?|@[A-Z]{2}\d+)?(?:H\d*)?(?:[+-]+\d*)?(?::\d+)?\])");
  if (rest.starts_with("Cl") || rest.starts_with("Br")) return 2;
  if (rest.front() != '[') return IsOneOf(rest[0], "BCNOPSFIbcnops*") ? 1 : 0;
  re2::StringPiece after = rest;
  return RE2::Consume(&after, kBracket) ? rest.size() - after.size() : 0;
}

}  // namespace

SmilesLook LookOf(std::string_view cell) {
  if (cell.empty() || AtomSize(cell) == 0) return SmilesLook::kOther;
  std::array<size_t, 100> opened_at = {};  // By ring number, the atom from 1.
  size_t atoms = 0;
  int depth = 0;
  bool fits = true;
  bool has_ring = false;
  bool is_aromatic = false;
  for (size_t i = 0; i < cell.size();) {
    const char c = cell[i];
    if (const size_t size = AtomSize(cell.substr(i))) {
      ++atoms;
      is_aromatic |= absl::ascii_islower(c);
      i += size;
    } else if (absl::ascii_isdigit(c) || (c == '%' && i + 2 < cell.size() &&
                                          absl::ascii_isdigit(cell[i + 1]) &&
                                          absl::ascii_isdigit(cell[i + 2]))) {
      size_t& ring =
          opened_at[c == '%' ? 10 * (cell[i + 1] - '0') + cell[i + 2] - '0'
                             : c - '0'];
      fits &= ring == 0 || ring + 1 < atoms;
      ring = ring == 0 ? atoms : 0;
      has_ring = true;
      i += c == '%' ? 3 : 1;
    } else if (IsOneOf(c, "()-=#$:/\\.~<>")) {
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      fits &= depth >= 0 && (c == ')' || i + 1 < cell.size());
      ++i;
    } else {
      return SmilesLook::kOther;
    }
  }
  // Words such as "boss" and "no" are aromatic atoms in no ring.
  if (is_aromatic && !has_ring) return SmilesLook::kOther;
  if (!fits || depth != 0 || std::ranges::max(opened_at) > 0)
    return SmilesLook::kBroken;
  const bool is_telling =
      has_ring ||
      (atoms > 1 && cell.find_first_of("([=#") != std::string_view::npos) ||
      (atoms > 2 && cell.find("CC") != std::string_view::npos);
  return is_telling ? SmilesLook::kTelling : SmilesLook::kValid;
}

}  // namespace lode
