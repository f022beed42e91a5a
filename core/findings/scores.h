// What sets a result against chance. docs/findings.md defines each.

#ifndef LODE_CORE_FINDINGS_SCORES_H_
#define LODE_CORE_FINDINGS_SCORES_H_

#include <cstdint>
#include <optional>

#include "core/graph/graph.h"

namespace lode {

struct Surprise {
  bool operator==(const Surprise&) const = default;

  double value = 0;
  uint32_t holders = 0;       // Of all the result's items, in the whole graph.
  double expected_edges = 0;  // Among those, by their degrees.
  ItemId rarest_item = 0;  // Of its items, the first that fewest vertices hold.
  std::optional<double> adjusted_p_value;  // With shuffles.
};

struct Lift {
  double value = 1;
  double p_value = 1;     // Not adjusted for the number of results.
  bool is_score = false;  // Whether the job ranks by it.
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_SCORES_H_
