#ifndef LODE_CORE_PATTERN_NOTATION_H_
#define LODE_CORE_PATTERN_NOTATION_H_

#include <span>
#include <string>

#include "core/graph/graph.h"
#include "core/pattern/pattern.h"

namespace lode {

// A DFS code on one line, much as SMILES writes a molecule: C@1-C(=O)-N-@1.
// A directed one has arrows: a->b<-[binds]-c. docs/subgraphs.md has the rules.
// Each vertex is followed by its entry of `suffixes`, if there are any.
std::string Notation(const Graph& graph, const Pattern& code,
                     std::span<const std::string> suffixes = {});

// For a molecular graph's DFS code, a SMARTS query that has the same
// occurrences. Empty if the code has no labels, or over 99 rings open at once.
std::string Smarts(const Graph& graph, const Pattern& code);
// With `whole_rings`, the bonds of its chains match no bond of a ring.
std::string Smarts(const Graph& graph, const Pattern& code, bool whole_rings);

// `name` as it stands there: in quotes, unless it is one word.
std::string NotationWord(std::string_view name);

}  // namespace lode

#endif  // LODE_CORE_PATTERN_NOTATION_H_
