// How a job on items is narrowed, and tested against chance. docs/findings.md
// defines both.

#ifndef LODE_CORE_FINDINGS_OPTIONS_H_
#define LODE_CORE_FINDINGS_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/search/threshold.h"

namespace lode {

// By name. A result must have all that is listed in the first two.
struct Focus {
  std::vector<std::string> with_items;
  std::vector<std::string> with_vertices;
  std::vector<std::string> ignored_items;
  // An item with more holders is ignored. A share is of the graph's vertices.
  std::optional<Threshold> max_frequency;
};

struct Shuffles {
  uint32_t count = 0;
  uint64_t seed = 1;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_OPTIONS_H_
