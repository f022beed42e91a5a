// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_SHUFFLES_H_
#define LODE_CORE_FINDINGS_SHUFFLES_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include "core/findings/options.h"
#include "core/findings/tally.h"
#include "core/graph/graph.h"
#include "core/search/context.h"

namespace lode {

absl::Status CheckShuffles(const Shuffles& shuffles,
                           const SearchOptions& search);

// By vertex, the one whose items it holds after a shuffle. Empty for none.
using Dealing = std::span<const VertexId>;

// Deals whole item sets out anew, among the vertices that hold any item and
// whose degrees have the same binary length. So items keep their company, hubs
// stay well annotated, and only the tie to the network is lost. Thread-safe.
class Dealer {
 public:
  // Only the vertices `among` take part, whatever their order; if none are
  // listed, all do.
  Dealer(const Graph& graph, uint64_t seed,
         std::span<const VertexId> among = {});

  // It depends on the seed and the shuffle's number alone.
  std::vector<VertexId> Deal(uint32_t shuffle) const;

  // Warns if the shuffles can change little, so that they show little.
  void WarnIfRigid(SearchContext& context) const;

 private:
  VertexId vertex_count_;
  uint64_t seed_;
  Rows<VertexId> classes_;  // By binary length of degree.
};

// Calls `run(shuffle, own)` for each shuffle that `tally` lacks, on all threads
// but at most `most_at_once`. That adds to the tally, unless `own` has stopped.
// Together they make `share` of the progress. Returns whether all are finished,
// and else warns.
bool RunShuffles(
    Tally& tally, SearchContext& context, uint64_t share, size_t most_at_once,
    absl::FunctionRef<void(uint32_t shuffle, SearchContext& own)> run);

// Where `as_good` of so many shuffles did as well as the real data.
inline double PValue(double as_good, uint32_t shuffles) {
  return (1 + as_good) / (1.0 + shuffles);
}

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_SHUFFLES_H_
