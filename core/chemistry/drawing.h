// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CHEMISTRY_DRAWING_H_
#define LODE_CORE_CHEMISTRY_DRAWING_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "core/pattern/parse.h"

namespace lode {

// Each drawing is an <svg> element of this size.
inline constexpr int kDrawingWidth = 360;
inline constexpr int kDrawingHeight = 240;

// A skeletal formula, with no hydrogens, since anything may stand in their
// place. Aromatic bonds outside a whole ring are dashed.
absl::StatusOr<std::string> DrawFragment(const NamedPattern& fragment);

struct DrawnMolecule {
  uint32_t graph;
  std::string svg;
};

// The smallest molecule that has the fragment, of those with that name if one
// is given, with the fragment lit up. None if no molecule that can be drawn has
// it.
absl::StatusOr<std::optional<DrawnMolecule>> DrawInMolecule(
    const Graph& graph, const NamedPattern& fragment, bool whole_rings,
    std::string_view name);

}  // namespace lode

#endif  // LODE_CORE_CHEMISTRY_DRAWING_H_
