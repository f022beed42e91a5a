// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_WITNESSES_H_
#define LODE_CORE_SUBGRAPH_SINGLE_WITNESSES_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/pattern/matcher.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"
#include "core/subgraph/single/search_plan.h"
#include "core/subgraph/single/short_search.h"
#include "core/subgraph/single/working_domains.h"

namespace lode::subgraph {

// Seeks an occurrence that shows a vertex to be an image. A long search is the
// matcher's, whose steps are dearer, but which hubs cannot make thrash. For one
// thread.
class WitnessFinder {
 public:
  static constexpr uint64_t kShortSearch = 1024;  // In steps.

  WitnessFinder(const RankedGraph& graph, const SearchContext& context,
                const WorkingDomains& domains)
      : graph_(graph), context_(context), domains_(domains) {}

  // The pattern vertex whose images are sought from now on.
  void SetRoot(uint32_t root);

  Matcher::Outcome Find(uint32_t place, uint64_t steps);

  // These two are of the witness that was found last.

  // It vouches for all its vertices, and for wherever else a leaf could be, if
  // that has under `enough` images so far.
  void Vouch(Confirmed& confirmed, uint32_t enough) const;
  void AppendTo(std::vector<uint32_t>& located) const;

  // Set to the pattern at hand, and to no domains in particular.
  Matcher& matcher();

 private:
  const RankedGraph& graph_;
  const SearchContext& context_;
  const WorkingDomains& domains_;
  std::optional<Matcher> matcher_;
  uint64_t matcher_version_ = 0;

  ShortSearch short_search_;
  std::vector<SearchPlan> plans_;  // By root.
  const SearchPlan* plan_ = nullptr;
  std::vector<uint32_t> images_;  // By step: a place.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_WITNESSES_H_
