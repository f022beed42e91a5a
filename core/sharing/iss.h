#ifndef LODE_CORE_SHARING_ISS_H_
#define LODE_CORE_SHARING_ISS_H_

// Itemset-sharing subgraphs, and sets of them. docs/jobs.md defines both.

#include <cstdint>
#include <vector>

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/context.h"

namespace lode {

// A connected subgraph to which no neighbour can be added without losing one
// of the items that all its vertices hold.
struct Iss {
  double score() const { return static_cast<double>(edge_count); }
  // About what a copy takes.
  size_t bytes() const {
    return sizeof(Iss) + sizeof(uint32_t) * (items.size() + vertices.size());
  }
  bool operator==(const Iss&) const = default;

  std::vector<ItemId> items;       // Sorted.
  std::vector<VertexId> vertices;  // Sorted.
  uint64_t edge_count = 0;
};

// All the large ISSes that one itemset marks out.
struct IssSet {
  double score() const { return static_cast<double>(edge_count()); }
  uint64_t edge_count() const;
  // Whether one of the subgraphs shares the set's items and no others.
  bool is_explicit() const;
  void SortSubgraphs();
  size_t bytes() const;
  bool operator==(const IssSet&) const = default;

  std::vector<ItemId> items;   // Sorted.
  std::vector<Iss> subgraphs;  // Most edges first, then by first vertex.
};

struct IssOptions {
  uint32_t min_items = 1;
  uint32_t min_edges = 1;  // 0 admits single vertices.
};

struct IssSetsOptions {
  IssOptions subgraphs;
  uint32_t min_subgraphs = 2;
};

// Whether the job makes sense on the graph. The miners ask this first.
absl::Status CheckIss(const Graph& graph, const IssOptions& options,
                      const SearchOptions& search = {});
absl::Status CheckIssSets(const Graph& graph, const IssSetsOptions& options,
                          const SearchOptions& search = {});

absl::Status MineIss(const Graph& graph, const IssOptions& options,
                     SearchContext& context, const Sink<Iss>& sink);
absl::Status MineIssSets(const Graph& graph, const IssSetsOptions& options,
                         SearchContext& context, const Sink<IssSet>& sink);

}  // namespace lode

#endif  // LODE_CORE_SHARING_ISS_H_
