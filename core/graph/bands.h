// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_GRAPH_BANDS_H_
#define LODE_CORE_GRAPH_BANDS_H_

#include <cstdint>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode {

// Whether an attribute of that name, such as "node id", numbers the vertices
// and measures nothing.
bool IsIdentifier(std::string_view attribute);

// The same graph with other items: each attribute is cut into at most `bands`
// ranges of about as many vertices, and a vertex holds one such as "age 6 to 9"
// for each value that it has. Equal values stay together. An attribute that
// repeats a few values, as codes do, has a band for each.
absl::StatusOr<Graph> WithBandsAsItems(const Graph& graph, uint32_t bands);

}  // namespace lode

#endif  // LODE_CORE_GRAPH_BANDS_H_
