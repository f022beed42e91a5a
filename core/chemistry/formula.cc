#include "core/chemistry/formula.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>

#include <GraphMol/PeriodicTable.h>

#include "core/chemistry/double_bonds.h"
#include "core/pattern/cycles.h"

namespace lode {
namespace {

struct Element {
  // Of an ion, whose electrons are as many as a neighbouring element's.
  int Shift(int charge) const {
    return outer_electrons >= 4 ? charge : -charge;
  }

  // What is left of the least valence that has room for `used`; negative if
  // none has. RDKit lists -1 for an element that may have any.
  int FreeValence(int used, int charge) const {
    const int shift = number == 6 ? -std::abs(charge) : Shift(charge);
    for (const int valence : valences) {
      if (valence < 0) return 0;
      if (valence + shift >= used) return valence + shift - used;
    }
    return valences.back() + shift - used;
  }

  int number;
  int outer_electrons;
  std::vector<int> valences;
};

const std::map<std::string, Element>& Elements() {
  constexpr int kLast = 118;
  static const auto* const kAll = [] {
    auto* all = new std::map<std::string, Element>();
    const RDKit::PeriodicTable& table = *RDKit::PeriodicTable::getTable();
    for (int number = 0; number <= kLast; ++number)
      (*all)[table.getElementSymbol(number)] = {
          number, table.getNouterElecs(number), table.getValenceList(number)};
    return all;
  }();
  return *kAll;
}

constexpr std::string_view kBondLabels = "~-=#:";  // The first four by order.

class Completion {
 public:
  Completion(const NamedPattern& pattern, bool knows_charges, Formula& formula)
      : shape_(pattern.shape),
        knows_charges_(knows_charges),
        atoms_(formula.atoms),
        bonds_(formula.bonds),
        used_(shape_.size()) {
    for (const std::string& label : pattern.vertex_labels) {
      Atom atom = Atom::FromLabel(label);
      atom.is_aromatic = false;
      elements_.push_back(&Elements().at(atom.element));
      atoms_.push_back({atom, elements_.back()->number});
    }
    for (size_t e = 0; e < shape_.edges.size(); ++e) {
      const bool is_aromatic = pattern.edge_labels[e] == ":";
      bonds_.push_back({0, is_aromatic});
      Raise(e, is_aromatic ? 1
                           : static_cast<int>(
                                 kBondLabels.find(pattern.edge_labels[e])));
    }
  }

  void Run() {
    FillAromaticBonds();
    for (uint32_t u = 0; u < atoms_.size(); ++u) {
      if (Free(u) < 0) Charge(u);
    }
    for (uint32_t u = 0; u < atoms_.size(); ++u) {
      const bool is_metal =
          elements_[u]->outer_electrons < 4 && atoms_[u].number != 5;
      int& hydrogens = atoms_[u].hydrogens;
      hydrogens = is_metal ? 0 : std::max(hydrogens + Free(u), 0);
    }
  }

 private:
  int Free(uint32_t u) const {
    return elements_[u]->FreeValence(used_[u], atoms_[u].atom.charge);
  }

  void Raise(size_t e, int by) {
    bonds_[e].order += by;
    used_[shape_.edges[e].from] += by;
    used_[shape_.edges[e].to] += by;
  }

  // An end atom makes up for it where it can, as in a nitro group or an azide.
  void Charge(uint32_t u) {
    int left = -Free(u);
    atoms_[u].atom.charge += elements_[u]->Shift(left);
    for (size_t e = 0;
         e < bonds_.size() && atoms_[u].atom.charge > 0 && !knows_charges_;
         ++e) {
      const auto [from, to, label] = shape_.edges[e];
      const uint32_t v = from + to - u;
      if (left == 0 || (from != u && to != u) || used_[v] != bonds_[e].order ||
          Free(v) != 1)
        continue;
      atoms_[v].atom.charge = -1;
      --left;
    }
  }

  Need NeedOf(uint32_t u) const {
    const auto& [atom, number, hydrogens] = atoms_[u];
    if (Free(u) > 0)
      return (number == 6) == (atom.charge == 0) ? Need::kMust : Need::kMay;
    const bool may_be_cation = !knows_charges_ &&
                               used_[u] == elements_[u]->valences[0] &&
                               elements_[u]->outer_electrons > 4;
    return may_be_cation ? Need::kIfCharged : Need::kNone;
  }

  void FillAromaticBonds() {
    if (std::ranges::none_of(bonds_, &Formula::Bond::is_aromatic)) return;
    const std::vector<bool> in_ring = OnCycles(shape_);
    const std::vector<bool> in_aromatic_ring =
        OnCycles(shape_, [&](uint32_t e) { return bonds_[e].is_aromatic; });
    std::vector<bool> is_ring_atom(shape_.size());
    std::vector<Need> needs(shape_.size(), Need::kNone);
    std::vector<uint32_t> places;
    for (uint32_t e = 0; e < bonds_.size(); ++e) {
      if (!in_ring[e]) continue;
      for (const uint32_t u : {shape_.edges[e].from, shape_.edges[e].to}) {
        is_ring_atom[u] = true;
        if (bonds_[e].is_aromatic) needs[u] = NeedOf(u);
      }
      if (bonds_[e].is_aromatic) places.push_back(e);
    }
    const std::vector<uint32_t> mates = PairUp(shape_, places, needs);

    // A system of rings is whole unless one of its atoms or bonds is amiss.
    std::vector<bool> is_amiss(shape_.size());
    for (const uint32_t e : places) {
      const auto [from, to, label] = shape_.edges[e];
      if (mates[from] == to) Raise(e, 1);
      for (const uint32_t u : {from, to}) {
        const bool has_small_letter =
            std::ranges::count(std::array{6, 7, 8, 16, 34}, atoms_[u].number) >
            0;
        if (!in_aromatic_ring[e] || !has_small_letter ||
            (needs[u] == Need::kMust && mates[u] == u))
          is_amiss[u] = true;
      }
    }
    for (bool spreads = true; std::exchange(spreads, false);) {
      for (const uint32_t e : places) {
        const auto [from, to, label] = shape_.edges[e];
        if (is_amiss[from] != is_amiss[to])
          spreads = is_amiss[from] = is_amiss[to] = true;
      }
    }
    for (uint32_t e = 0; e < bonds_.size(); ++e) {
      const auto [from, to, label] = shape_.edges[e];
      Formula::Bond& bond = bonds_[e];
      bond.is_whole = bond.is_aromatic && in_ring[e] && !is_amiss[from];
      bond.is_loose =
          bond.is_aromatic && !is_ring_atom[from] && !is_ring_atom[to];
      for (const uint32_t u : {from, to}) {
        atoms_[u].atom.is_aromatic |= bond.is_whole;
        if (bond.is_loose)
          atoms_[u].hydrogens = -1;  // Its share of a double bond.
      }
    }
  }

  const Pattern& shape_;
  const bool knows_charges_;
  std::vector<Formula::FullAtom>& atoms_;
  std::vector<Formula::Bond>& bonds_;
  std::vector<const Element*> elements_;
  std::vector<int> used_;  // By atom: the sum of its bonds' orders.
};

}  // namespace

bool Formula::IsMolecule(const NamedPattern& pattern) {
  const auto is_atom = [](const std::string& label) {
    const Atom atom = Atom::FromLabel(label);
    return Elements().contains(atom.element) && atom.Label() == label;
  };
  const auto is_bond = [](const std::string& label) {
    return label.size() == 1 &&
           kBondLabels.find(label) != std::string_view::npos;
  };
  return std::ranges::all_of(pattern.vertex_labels, is_atom) &&
         std::ranges::all_of(pattern.edge_labels, is_bond);
}

Formula::Formula(const NamedPattern& pattern, bool knows_charges) {
  Completion(pattern, knows_charges, *this).Run();
}

}  // namespace lode
