// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_GRAPH_ATOMS_H_
#define LODE_CORE_GRAPH_ATOMS_H_

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "core/graph/graph.h"

namespace lode {

// What the vertex labels of molecules tell besides the element.
struct AtomLabels {
  static AtomLabels Of(const Graph& graph) {
    const uint8_t mark = graph.is_molecular() ? graph.arrays().molecular[0] : 0;
    return {(mark & 2) != 0, (mark & 4) != 0};
  }
  // As Graph::Arrays::molecular stores it.
  uint8_t mark() const { return 1 | (charge ? 2 : 0) | (aromatic ? 4 : 0); }

  bool charge = false;
  bool aromatic = false;
};

// An atom as its label has it, which is as SMILES would: C, n, O-, Fe+2, *.
struct Atom {
  static Atom FromLabel(std::string_view label) {
    const size_t sign = std::min(label.find_first_of("+-"), label.size());
    Atom atom = {std::string(label.substr(0, sign))};
    atom.is_aromatic = sign > 0 && label[0] >= 'a' && label[0] <= 'z';
    if (atom.is_aromatic) atom.element[0] += 'A' - 'a';
    if (sign == label.size()) return atom;
    int size = 0;
    for (const char digit : label.substr(sign + 1, 3))
      size = 10 * size + digit - '0';
    atom.charge = (label[sign] == '+' ? 1 : -1) * std::max(size, 1);
    return atom;
  }

  std::string Symbol() const {
    std::string symbol = element;
    if (is_aromatic && symbol != "*") symbol[0] += 'a' - 'A';
    return symbol;
  }
  std::string Charge() const {
    if (charge == 0) return "";
    return (charge > 0 ? "+" : "-") +
           (std::abs(charge) > 1 ? std::to_string(std::abs(charge)) : "");
  }
  std::string Label() const { return Symbol() + Charge(); }

  std::string element;
  int charge = 0;
  bool is_aromatic = false;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_ATOMS_H_
