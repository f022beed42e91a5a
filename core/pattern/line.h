// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_LINE_H_
#define LODE_CORE_PATTERN_LINE_H_

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "core/pattern/pattern.h"

namespace lode {

// A DFS code in the syntax that SMILES and SMARTS share, from the texts
// `atom(vertex)` and `bond(place of an edge)`. Empty if over 99 rings are open
// at once.
template <typename AtomText, typename BondText>
std::string WriteLine(const Pattern& code, AtomText atom, BondText bond) {
  constexpr size_t kMaxOpenRings = 99;
  std::vector<uint32_t> branches_left(code.size());
  std::vector<std::vector<const PatternEdge*>> rings(code.size());
  for (const PatternEdge& edge : code.edges) {
    if (edge.is_forward()) ++branches_left[edge.from];
    if (edge.is_forward()) continue;
    rings[edge.from].push_back(&edge);
    rings[edge.to].push_back(&edge);
  }
  std::string text;
  std::vector<const PatternEdge*> open;  // By a ring's number, from 1.
  const auto append_atom = [&](uint32_t v) {
    text += atom(v);
    for (const PatternEdge* ring : rings[v]) {
      auto slot = std::ranges::find(open, ring->from == v ? ring : nullptr);
      if (slot == open.end()) slot = open.insert(slot, nullptr);
      *slot = ring->from == v ? nullptr : ring;
      const auto number = slot - open.begin() + 1;
      text.append(bond(ring - code.edges.data()))
          .append(number > 9 ? "%" : "")
          .append(std::to_string(number));
    }
  };
  append_atom(0);
  for (const PatternEdge& edge : code.edges) {
    if (!edge.is_forward()) continue;
    if (--branches_left[edge.from] > 0) text += '(';
    text += bond(&edge - code.edges.data());
    append_atom(edge.to);
    if (branches_left[edge.to] == 0 && edge.to + 1 < code.size()) text += ')';
  }
  return open.size() <= kMaxOpenRings ? text : "";
}

}  // namespace lode

#endif  // LODE_CORE_PATTERN_LINE_H_
