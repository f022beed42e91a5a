// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_SURPRISE_H_
#define LODE_CORE_FINDINGS_SURPRISE_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/findings/holder_index.h"
#include "core/findings/scores.h"
#include "core/findings/shuffles.h"
#include "core/graph/graph.h"
#include "core/search/parallel.h"

namespace lode {

// Sets a result's edges against those that the degrees of its items' holders
// would give them by chance. Thread-safe.
class SurpriseMeter {
 public:
  // `index` is the graph's own, even with a `dealing`, and must outlive this.
  SurpriseMeter(const Graph& graph, const HolderIndex& index,
                Dealing dealing = {});

  // `items` are sorted.
  Surprise Measure(std::span<const ItemId> items, uint64_t edges);

  // Its value if that is above `floor`, and else a number that is not. Most
  // results show after a few holders that they are not. `items` are in any
  // order.
  double ValueIfAbove(double floor, std::span<const ItemId> items,
                      uint64_t edges);

  // No result of at most so many edges is more surprising.
  double Bound(uint64_t edges) const;

 private:
  // Of an itemset with many holders, as it may have many components.
  struct Memo {
    std::vector<ItemId> items;
    Surprise surprise;
  };

  struct Scratch {
    std::vector<uint32_t> places;
    std::array<Memo, 256> memos;
  };

  // Counts holders until the value is at most `floor`.
  Surprise Count(std::span<const ItemId> items, uint64_t edges, double floor);

  const HolderIndex& index_;
  const double edge_count_;
  std::vector<uint32_t> degrees_;  // By place in the index.
  std::vector<double> bounds_;     // By edges, for the first few.
  WorkerLocal<Scratch> scratch_;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_SURPRISE_H_
