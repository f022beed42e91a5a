// Kuramochi and Karypis's synthetic collections: each graph is put together
// from some of a pool of small seed graphs, of which a few are common and most
// rare.

#ifndef LODE_CORE_GRAPH_TRANSACTIONS_H_
#define LODE_CORE_GRAPH_TRANSACTIONS_H_

#include <cstdint>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode {

// The defaults are those of Lee's thesis on unlabelled graphs.
struct CollectionOptions {
  uint32_t graphs = 10'000;  // D.
  uint32_t edges = 10;       // T, the mean of a graph.
  uint32_t seed_edges = 6;   // I, the mean of a seed.
  uint32_t seeds = 200;      // S.
  uint32_t vertex_labels = 1;
  uint32_t edge_labels = 1;
  uint64_t seed = 1;
};

absl::StatusOr<Graph> GenerateCollection(const CollectionOptions& options);

}  // namespace lode

#endif  // LODE_CORE_GRAPH_TRANSACTIONS_H_
