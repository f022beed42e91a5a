#ifndef LODE_CORE_SUBGRAPH_REPORTER_H_
#define LODE_CORE_SUBGRAPH_REPORTER_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/findings/collector.h"
#include "core/pattern/min_code.h"
#include "core/pattern/ranked_graph.h"
#include "core/pattern/thresholds.h"
#include "core/search/parallel.h"
#include "core/subgraph/judge.h"
#include "core/subgraph/subgraphs.h"

namespace lode::subgraph {

// Appends occurrences, one after another, in the ranked graph's vertices.
using Locate = absl::FunctionRef<void(std::vector<uint32_t>&)>;

// Appends FrequentSubgraph::cover, in any order.
using Cover = absl::FunctionRef<void(std::vector<uint32_t>&)>;

// Makes `pattern` canonical in the source's own labels. Returns the old number
// of each vertex.
std::span<const uint32_t> ToSourceLabels(const RankedGraph& graph,
                                         CodeTester& tester, Pattern& pattern);

// Renumbers the vertices of its pattern, and so those of its occurrences.
void MakeCanonical(CodeTester& tester, FrequentSubgraph& result);

// Puts a search's patterns in the user's terms. Thread-safe.
class Reporter {
 public:
  // Patterns above `max_support` are an earlier round's. A `judge` is for a
  // collection.
  Reporter(const RankedGraph& graph, const SubgraphOptions& options,
           Collector<FrequentSubgraph>& results,
           uint64_t max_support = ~uint64_t{0}, Judge* judge = nullptr)
      : graph_(graph),
        options_(options),
        results_(results),
        max_support_(max_support),
        judge_(judge) {}

  Judge* judge() const { return judge_; }

  // Whether a pattern of at most this support could still be kept.
  bool Wants(uint64_t support) const {
    support = std::min(support, max_support_);
    return judge_ != nullptr ? judge_->Wants(support)
                             : results_.Wants(static_cast<double>(support));
  }

  uint64_t LeastSupport() const {
    return LeastAbove(results_.floor(), graph_.min_support);
  }

  // Whether the pattern is a result, unless a larger one covers it.
  bool Considers(const Pattern& pattern, uint64_t support) const {
    const size_t least = options_.patterns.min_edges;
    return (pattern.edges.size() >= least || EdgeCount(pattern) >= least) &&
           support <= max_support_ && Wants(support);
  }

  // The support with which a pattern of one more edge covers one of `support`.
  // 0 if none does.
  uint64_t CoveringSupport(uint64_t support) const;

  void Report(const Pattern& pattern, uint32_t support, Locate locate,
              Cover cover = NoCover);

 private:
  static void NoCover(std::vector<uint32_t>& /*cover*/) {}

  struct Scratch {
    explicit Scratch(const SearchContext& context) : tester(context) {}

    CodeTester tester;
    FrequentSubgraph result;
    std::vector<uint32_t> located;
  };

  const RankedGraph& graph_;
  const SubgraphOptions& options_;
  Collector<FrequentSubgraph>& results_;
  const uint64_t max_support_;
  Judge* const judge_;
  // A result that is counted must be right.
  const SearchContext never_stopped_;
  WorkerLocal<Scratch> scratch_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_REPORTER_H_
