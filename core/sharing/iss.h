#ifndef LODE_CORE_SHARING_ISS_H_
#define LODE_CORE_SHARING_ISS_H_

// Itemset-sharing subgraphs, and sets of them. docs/jobs.md defines both.

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/status.h>

#include "core/findings/collector.h"
#include "core/findings/options.h"
#include "core/findings/scores.h"
#include "core/graph/graph.h"
#include "core/search/context.h"

namespace lode {

// A connected subgraph to which no neighbour can be added without losing one
// of the items that all its vertices hold.
struct Iss {
  double score() const {
    return surprise ? surprise->value : static_cast<double>(edge_count);
  }
  // About what a copy takes.
  size_t bytes() const {
    return sizeof(Iss) + sizeof(uint32_t) * (items.size() + vertices.size());
  }
  bool operator==(const Iss&) const = default;

  std::vector<ItemId> items;       // Sorted.
  std::vector<VertexId> vertices;  // Sorted.
  uint64_t edge_count = 0;
  std::optional<Surprise> surprise;  // If the job ranks by it.
};

// All the large ISSes that one itemset marks out.
struct IssSet {
  double score() const;
  uint64_t edge_count() const;
  // Whether one of the subgraphs shares the set's items and no others.
  bool is_explicit() const;
  void SortSubgraphs();
  size_t bytes() const;
  bool operator==(const IssSet&) const = default;

  std::vector<ItemId> items;   // Sorted.
  std::vector<Iss> subgraphs;  // Most edges first, then by first vertex.
  // Each only if the job ranks by it.
  std::optional<Surprise> surprise;
  std::optional<uint64_t> balance;
};

// For a short list: a result's vertices, and an order for equal scores.
inline std::span<const VertexId> CoverOf(const Iss& iss) {
  return iss.vertices;
}
std::vector<VertexId> CoverOf(const IssSet& set);
bool WinsTie(const Iss& a, const Iss& b);
bool WinsTie(const IssSet& a, const IssSet& b);

// What a result's score is. docs/findings.md defines the last two.
enum class SharingRank { kSize, kSurprise, kBalance };

struct IssOptions {
  uint32_t min_items = 1;
  uint32_t min_edges = 1;  // 0 admits single vertices.

  // In IssSetsOptions, the rest is of whole sets.
  Focus focus;
  SharingRank rank = SharingRank::kSize;
  Shuffles shuffles;            // They need the rank to be surprise.
  std::optional<double> alpha;  // The highest adjusted p-value to keep.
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
