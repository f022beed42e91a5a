#include "core/subgraph/subgraphs.h"

#include "base/status.h"
#include "core/findings/short_list.h"
#include "core/pattern/thresholds.h"
#include "core/subgraph/searches.h"

namespace lode {

absl::Status CheckSubgraphs(const Graph& /*graph*/,
                            const SubgraphOptions& options,
                            const SearchOptions& search) {
  if (!options.exact_support &&
      (search.top > 0 || options.keep == SubgraphOptions::Keep::kClosed)) {
    return InvalidArgument(
        "`top` and `closed` need exact supports; leave out `no_exact_support`");
  }
  return subgraph::CheckPatternOptions(options.patterns, search);
}

absl::Status MineSubgraphs(const Graph& graph, const SubgraphOptions& options,
                           SearchContext& context,
                           const Sink<FrequentSubgraph>& sink) {
  LODE_RETURN_IF_ERROR(CheckSubgraphs(graph, options, context.options()));
  if (IsShortList(context.options())) {
    SubgraphOptions covered = options;
    covered.patterns.with_cover = true;
    return ShortList(
        context, sink, /*first_pool=*/256,
        [&](SearchContext& pass, const Sink<FrequentSubgraph>& pool) {
          return MineSubgraphs(graph, covered, pass, pool);
        });
  }
  const bool is_published = context.options().method == Method::kPublished;
  if (!options.exact_support && !is_published && !graph.is_collection()) {
    context.Note(
        "counting stops at the threshold, so each support is at least that "
        "shown");
  }
  const auto search = is_published            ? subgraph::SearchByGspan
                      : graph.is_collection() ? subgraph::SearchCollection
                                              : subgraph::SearchSingleGraph;
  // What is maximal depends on the threshold.
  const bool may_raise = options.keep != SubgraphOptions::Keep::kMaximal;
  Collector<FrequentSubgraph> results(context, sink);
  LODE_RETURN_IF_ERROR(subgraph::SearchInRounds(
      graph, options.patterns, may_raise, context,
      [&](uint64_t support) {
        return results.Wants(static_cast<double>(support));
      },
      [&](const subgraph::Round& round) {
        const subgraph::RankedGraph ranked(
            graph, options.patterns.ignore_labels, round.least);
        subgraph::Reporter reporter(ranked, options, results, round.most);
        return search({ranked, options, round.context, reporter});
      }));
  results.Finish();
  subgraph::ExplainIfEmpty(graph, options.patterns, context);
  return absl::OkStatus();
}

}  // namespace lode
