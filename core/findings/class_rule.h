// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_CLASS_RULE_H_
#define LODE_CORE_FINDINGS_CLASS_RULE_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode {

// A collection's graphs, inside and outside a class. Both sides have some.
struct ClassSplit {
  // `rule` is NAME=VALUE, or NAME with >=, <=, > or < and a number.
  static absl::StatusOr<ClassSplit> Of(const Graph& graph,
                                       std::string_view rule);

  std::string_view property;      // The graph's own text.
  std::vector<uint32_t> graphs;   // Those that have a value, in rising order.
  std::vector<uint8_t> in_class;  // Beside them: 1 or 0.
  uint32_t class_size = 0;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_CLASS_RULE_H_
