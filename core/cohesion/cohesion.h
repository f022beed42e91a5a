// Cohesive itemsets, and association rules within them. docs/cohesion.md
// defines both.

#ifndef LODE_CORE_COHESION_COHESION_H_
#define LODE_CORE_COHESION_COHESION_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/status.h>

#include "core/cohesion/matrix.h"
#include "core/findings/collector.h"
#include "core/findings/options.h"
#include "core/findings/scores.h"
#include "core/graph/graph.h"
#include "core/search/context.h"
#include "core/search/threshold.h"

namespace lode {

// Items that lie near one another.
struct CohesiveItemset {
  double score() const {
    return lift && lift->is_score ? lift->value : cohesion;
  }
  // About what a copy takes.
  size_t bytes() const {
    return sizeof(*this) + 2 * sizeof(ItemId) * items.size();
  }

  std::vector<ItemId> items;          // Sorted.
  std::vector<uint32_t> frequencies;  // Beside `items`.
  double cohesion = 0;
  std::optional<Lift> lift;  // With shuffles.
};

// Where the body's items are, all the others are near.
struct Rule {
  double score() const {
    return lift && lift->is_score ? lift->value : confidence;
  }
  size_t bytes() const {
    return sizeof(*this) + sizeof(ItemId) * (body.size() + head.size());
  }

  std::vector<ItemId> body;  // Sorted.
  std::vector<ItemId> head;  // Sorted.
  double confidence = 0;
  double cohesion = 0;       // Of body and head together.
  std::optional<Lift> lift;  // With shuffles.
};

// For a short list: a result's items, and an order for equal scores.
inline std::span<const ItemId> CoverOf(const CohesiveItemset& set) {
  return set.items;
}
std::vector<ItemId> CoverOf(const Rule& rule);
bool WinsTie(const CohesiveItemset& a, const CohesiveItemset& b);
bool WinsTie(const Rule& a, const Rule& b);

// Keeps one graph's distance sums between jobs. Items stand in the same order
// at every frequency, commonest first, so a matrix holds each smaller one.
class DistanceStore {
 public:
  virtual ~DistanceStore() = default;

  // Fills all of `sums`, or returns false.
  virtual bool Load(std::optional<uint32_t> unreachable_distance, Matrix& sums,
                    const SearchContext& context) = 0;
  virtual absl::Status Save(std::optional<uint32_t> unreachable_distance,
                            const Matrix& sums,
                            const SearchContext& context) = 0;
};

struct ItemsetOptions {
  Threshold min_frequency;
  // May be left out, as 0, only where something else bounds the search.
  std::optional<double> min_cohesion;
  uint32_t min_size = 2;
  std::optional<uint32_t> max_size;
  // With none, the largest component alone is mined.
  std::optional<uint32_t> unreachable_distance;
  DistanceStore* store = nullptr;

  // In RuleOptions, these are of the rules.
  Focus focus;  // With no vertices.
  Shuffles shuffles;
  bool rank_by_lift = false;  // It needs shuffles.
};

struct RuleOptions {
  ItemsetOptions itemsets;
  double min_confidence = 0;
};

// Whether the job makes sense on the graph, and fits its memory. The miners ask
// this first.
absl::Status CheckItemsets(const Graph& graph, const ItemsetOptions& options,
                           const SearchOptions& search);
absl::Status CheckRules(const Graph& graph, const RuleOptions& options,
                        const SearchOptions& search);

absl::Status MineItemsets(const Graph& graph, const ItemsetOptions& options,
                          SearchContext& context,
                          const Sink<CohesiveItemset>& sink);
absl::Status MineRules(const Graph& graph, const RuleOptions& options,
                       SearchContext& context, const Sink<Rule>& sink);

}  // namespace lode

#endif  // LODE_CORE_COHESION_COHESION_H_
