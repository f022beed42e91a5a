#include "core/chemistry/smiles.h"

#include <algorithm>
#include <array>

#include "core/chemistry/formula.h"
#include "core/chemistry/reading_order.h"
#include "core/pattern/line.h"

namespace lode {
namespace {

std::string AtomSmiles(const Formula::FullAtom& full) {
  constexpr std::array kNeedNoBrackets = {0, 5, 6, 7, 8, 9, 15, 16, 17, 35, 53};
  const auto& [atom, number, hydrogens] = full;
  if (atom.charge == 0 && std::ranges::count(kNeedNoBrackets, number) > 0 &&
      (!atom.is_aromatic || number == 6 || hydrogens == 0)) {
    return atom.Symbol();
  }
  return "[" + atom.Symbol() + (hydrogens > 0 ? "H" : "") +
         (hydrogens > 1 ? std::to_string(hydrogens) : "") + atom.Charge() + "]";
}

}  // namespace

std::string Smiles(const Graph& graph, const Pattern& code) {
  const NamedPattern named = NamedPattern::Of(graph, code);
  if (!Formula::IsMolecule(named)) return "";
  const Formula formula(named, AtomLabels::Of(graph).charge);
  const auto is_aromatic = [&](uint32_t u) {
    return formula.atoms[u].atom.is_aromatic;
  };
  const Pattern line = InReadingOrder(code, formula);
  return WriteLine(
      line,
      [&](uint32_t u) { return AtomSmiles(formula.atoms[line.labels[u]]); },
      [&](size_t place) {
        const uint32_t e = line.edges[place].label;
        const Formula::Bond& bond = formula.bonds[e];
        if (bond.is_whole) return "";
        if (bond.is_loose) return ":";
        if (bond.order == 1 && is_aromatic(code.edges[e].from) &&
            is_aromatic(code.edges[e].to))
          return "-";
        return std::array{"~", "", "=", "#"}[bond.order];
      });
}

}  // namespace lode
