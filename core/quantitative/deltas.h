#ifndef LODE_CORE_QUANTITATIVE_DELTAS_H_
#define LODE_CORE_QUANTITATIVE_DELTAS_H_

#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode::quantitative {

// The delta of each attribute, from QuantitativeOptions::deltas.
absl::StatusOr<std::vector<double>> ResolveDeltas(
    const Graph& graph, std::span<const std::string> given,
    bool ignore_directions = false);

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_DELTAS_H_
