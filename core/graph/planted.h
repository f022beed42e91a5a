#ifndef LODE_CORE_GRAPH_PLANTED_H_
#define LODE_CORE_GRAPH_PLANTED_H_

// The synthetic data of the ROBIN paper: a random graph with random items, in
// which some itemsets are given to several separate trees. The paper names the
// parameters and omits the procedure, so the procedure is ours.

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"

namespace lode {

struct PlantedOptions {
  uint32_t vertices = 15000;
  std::optional<uint32_t> edges;  // Ten for each vertex.
  uint32_t items = 100;           // To draw from.
  uint32_t noise_items = 17;      // At each vertex.
  std::optional<uint32_t> sets;   // One for each 1,500 vertices, at least one.
  uint32_t set_items = 10;
  uint32_t set_subgraphs = 5;
  uint32_t subgraph_edges = 7;
  uint64_t seed = 1;
};

struct PlantedSet {
  std::vector<ItemId> items;                     // Sorted.
  std::vector<std::vector<VertexId>> subgraphs;  // Each sorted.
};

struct PlantedGraph {
  Graph graph;
  std::vector<PlantedSet> sets;
};

// No random edge joins two subgraphs of one set, so they stay apart.
absl::StatusOr<PlantedGraph> GeneratePlanted(const PlantedOptions& options);

}  // namespace lode

#endif  // LODE_CORE_GRAPH_PLANTED_H_
