// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_FOCUS_H_
#define LODE_CORE_FINDINGS_FOCUS_H_

#include <vector>

#include <absl/status/statusor.h>

#include "core/findings/options.h"
#include "core/graph/graph.h"
#include "core/search/context.h"

namespace lode {

// A Focus in one graph's terms. Each list is sorted and distinct.
struct FocusIds {
  // An unknown name is refused, with the nearest.
  static absl::StatusOr<FocusIds> Of(const Focus& focus, const Graph& graph);

  // Whether results must have something.
  bool is_narrow() const {
    return !with_items.empty() || !with_vertices.empty();
  }

  std::vector<ItemId> with_items;
  std::vector<VertexId> with_vertices;
  std::vector<ItemId> ignored_items;  // By name or for their frequency.
};

// Notes which items `max_frequency` leaves out.
void TellFocus(const Focus& focus, const Graph& graph, SearchContext& context);

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_FOCUS_H_
