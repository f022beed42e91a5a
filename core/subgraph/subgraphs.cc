#include "core/subgraph/subgraphs.h"

#include "base/status.h"
#include "base/words.h"
#include "core/findings/short_list.h"
#include "core/pattern/embedder.h"
#include "core/pattern/thresholds.h"
#include "core/subgraph/groundwork.h"

namespace lode {
namespace {

absl::Status CheckRingsAndFocus(const Graph& graph,
                                const PatternOptions& options) {
  const bool is_directed = options.KeepsDirections(graph);
  if (options.whole_rings && is_directed) {
    return InvalidArgument(
        "`whole_rings` has no meaning for directed graphs; leave it out, or "
        "add `ignore_directions`");
  }
  if (options.whole_rings && !graph.is_collection()) {
    return InvalidArgument(
        "`whole_rings` is for a collection, such as a file of molecules, and "
        "this dataset is one graph");
  }
  if (options.max_ring_size < 3)
    return InvalidArgument("`max_ring_size` must be at least 3");
  for (const Pattern& part : options.containing) {
    if (!part.edges.empty() && part.is_directed != is_directed) {
      return InvalidArgument(
          "{}",
          is_directed
              ? "`containing` needs an arrow on each edge, as in a->b, since "
                "the dataset is directed; or add `ignore_directions`"
              : "`containing` has arrows, which need a dataset imported with "
                "`directed`, and no `ignore_directions`");
    }
    if (!IsPatternOf(graph, part))
      return InvalidArgument(
          "`containing` must be connected, with at most one edge between two "
          "vertices, and the dataset's labels");
    if (part.edges.size() > options.max_edges ||
        part.size() > options.max_vertices) {
      return InvalidArgument(
          "`containing` has {} and {}, for which `max_edges` or `max_vertices` "
          "leaves no room",
          Counted(part.size(), "vertex", "vertices"),
          Counted(part.edges.size(), "edge"));
    }
  }
  return absl::OkStatus();
}

// What is maximal depends on the threshold.
bool MayRaiseSupport(const SubgraphOptions& options) {
  return options.keep != SubgraphOptions::Keep::kMaximal;
}

absl::Status MineAll(const subgraph::Groundwork& work, SearchContext& context,
                     const Sink<FrequentSubgraph>& sink) {
  Collector<FrequentSubgraph> results(context, sink);
  LODE_RETURN_IF_ERROR(subgraph::SearchInRounds(
      work.graph, work.options.patterns, MayRaiseSupport(work.options), context,
      [&](uint64_t support) {
        return results.Wants(static_cast<double>(support));
      },
      [&](const subgraph::Round& round) {
        return work.Search(round, results);
      }));
  results.Finish();
  return absl::OkStatus();
}

// The rounds go best first, so the list grows with each, and none goes lower
// than the list does.
absl::Status MineShortList(const subgraph::Groundwork& work,
                           SearchContext& context,
                           const Sink<FrequentSubgraph>& sink) {
  ShortLister<FrequentSubgraph> list(context, /*first_pool=*/256);
  LODE_RETURN_IF_ERROR(subgraph::SearchInRounds(
      work.graph, work.options.patterns, MayRaiseSupport(work.options), context,
      [&](uint64_t /*support*/) { return !list.is_full(); },
      [&](const subgraph::Round& round) {
        return list.Extend(
            round.context,
            [&](SearchContext& pass, const Sink<FrequentSubgraph>& pool) {
              Collector<FrequentSubgraph> results(pass, pool);
              absl::Status status =
                  work.Search({round.least, round.most, pass}, results);
              results.Finish();
              return status;
            });
      }));
  list.Finish(sink);
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckSubgraphs(const Graph& graph, const SubgraphOptions& options,
                            const SearchOptions& search) {
  if (!options.exact_support &&
      (search.top > 0 || options.keep == SubgraphOptions::Keep::kClosed)) {
    return InvalidArgument(
        "`top` and `closed` need exact supports; leave out `no_exact_support`");
  }
  LODE_RETURN_IF_ERROR(CheckRingsAndFocus(graph, options.patterns));
  return subgraph::CheckPatternOptions(options.patterns, search,
                                       options.patterns.KeepsDirections(graph));
}

absl::Status MineSubgraphs(const Graph& graph, const SubgraphOptions& options,
                           SearchContext& context,
                           const Sink<FrequentSubgraph>& sink) {
  LODE_RETURN_IF_ERROR(CheckSubgraphs(graph, options, context.options()));
  const bool is_published = context.options().method == Method::kPublished;
  if (!options.exact_support && !is_published && !graph.is_collection()) {
    context.Note(
        "counting stops at the threshold, so each support is at least that "
        "shown");
  }
  SubgraphOptions own = options;
  own.patterns.with_cover |= NeedsCovers(context.options());
  const subgraph::Groundwork work(graph, std::move(own), context);
  if (context.stopped()) return absl::OkStatus();
  LODE_RETURN_IF_ERROR(IsShortList(context.options())
                           ? MineShortList(work, context, sink)
                           : MineAll(work, context, sink));
  subgraph::ExplainIfEmpty(graph, options.patterns, context);
  return absl::OkStatus();
}

}  // namespace lode
