// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_FOCUS_H_
#define LODE_CORE_PATTERN_FOCUS_H_

#include <algorithm>
#include <vector>

#include "core/pattern/embedder.h"
#include "core/pattern/options.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {

// Tests a search's patterns against those that they must be `containing`. For
// one thread.
class FocusCheck {
 public:
  FocusCheck(const RankedGraph& graph, const PatternOptions& options,
             const SearchContext& context)
      : graph_(graph), parts_(options.containing) {
    for (const Pattern& part : parts_) embedders_.emplace_back(part, context);
  }

  bool HasAll(const Pattern& ranked) {
    return std::ranges::all_of(std::views::iota(size_t{0}, parts_.size()),
                               [&](size_t part) { return Has(ranked, part); });
  }

  bool Has(const Pattern& ranked, size_t part) {
    if (EdgeCount(ranked) < parts_[part].edges.size()) return false;
    whole_ = ranked;
    graph_.Unrank(whole_);
    return embedders_[part].FindIn(whole_) == Embedder::Outcome::kFound;
  }

 private:
  const RankedGraph& graph_;
  const std::vector<Pattern>& parts_;
  std::vector<Embedder> embedders_;
  Pattern whole_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_FOCUS_H_
