// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CHEMISTRY_READING_ORDER_H_
#define LODE_CORE_CHEMISTRY_READING_ORDER_H_

#include "core/chemistry/formula.h"
#include "core/pattern/pattern.h"

namespace lode {

// A pattern as a chemist would write it on a line: from an end, round each ring
// to its close, and with the shorter chains in brackets. A least DFS code
// starts in the middle, as in c1(O)ccccc1 for Oc1ccccc1.
//
// The labels of this DFS code are the places of the pattern's vertices and
// edges.
Pattern InReadingOrder(const Pattern& pattern, const Formula& formula);

}  // namespace lode

#endif  // LODE_CORE_CHEMISTRY_READING_ORDER_H_
