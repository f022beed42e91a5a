#include "core/sharing/excuses.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/status.h"
#include "base/words.h"
#include "core/sharing/closure.h"
#include "core/sharing/item_lists.h"
#include "core/sharing/shuffled.h"

namespace lode::sharing {
namespace {

// The most items that one vertex holds or, given edges, that two ends share.
size_t MostItems(const Graph& graph, bool on_edges,
                 const SearchContext& context) {
  size_t most = 0;
  std::vector<ItemId> common;
  for (VertexId u = 0; u < graph.vertex_count() && !context.stopped(); ++u) {
    if (!on_edges) most = std::max(most, graph.items(u).size());
    for (const VertexId v : graph.neighbors(u)) {
      if (graph.items(u).size() <= most) break;
      if (v < u || graph.items(v).size() <= most) continue;
      common.assign(graph.items(u).begin(), graph.items(u).end());
      KeepCommon(common, graph.items(v));
      most = std::max(most, common.size());
    }
  }
  return most;
}

std::string WhyNoIss(const Graph& graph, const IssOptions& options,
                     const SearchContext& context) {
  const bool on_edges = options.min_edges > 0;
  const size_t most = MostItems(graph, on_edges, context);
  if (most == 0) {
    return fmt::format(
        "no results: `min_edges` {} removed the last candidates, as no two "
        "neighbours share an item; 0 admits single vertices",
        options.min_edges);
  }
  if (most < options.min_items) {
    return fmt::format(
        "no results: `min_items` {} removed the last candidates, as {} more "
        "than {}",
        options.min_items,
        on_edges ? "no two neighbours share" : "no vertex holds",
        Counted(most, "item"));
  }
  return fmt::format(
      "no results: `min_edges` {} removed the last candidates, as all "
      "subgraphs that share {} are smaller",
      options.min_edges, Counted(options.min_items, "item"));
}

bool HasIss(const Plan& plan, const SearchContext& context) {
  SearchContext probe({.max_results = 1}, &context);
  const Sink<Iss> none;
  Collector<Iss> found(probe, none);
  FindIssByClosure(plan.graph, plan.options, probe, found);
  return probe.results() > 0;
}

std::string WhyNoneInFocus(const Plan& plan) {
  std::string fields = plan.focus.with_items.empty() ? "" : "`with_item`";
  if (!plan.focus.with_vertices.empty()) {
    fields += fields.empty() ? "`with_vertex`" : " and `with_vertex`";
  }
  for (const VertexId v : plan.focus.with_vertices) {
    const size_t held = plan.graph.items(v).size();
    if (held >= plan.options.min_items) continue;
    return fmt::format(
        "no results: `with_vertex` {} holds {}, and `min_items` is {}",
        Quoted(plan.graph.vertex_names()[v]), Counted(held, "item"),
        plan.options.min_items);
  }
  return fmt::format(
      "no results: nothing with `min_items` {} and `min_edges` {}{} has all "
      "that is named by {}",
      plan.options.min_items, plan.options.min_edges,
      plan.together ? fmt::format(" in `min_subgraphs` {}", plan.min_subgraphs)
                    : "",
      fields);
}

}  // namespace

std::string WhyNothing(const Plan& plan, const SearchContext& context) {
  if (plan.options.alpha) {
    SearchContext probe({}, &context);
    const double best =
        HighestSurprise(plan, HolderIndex(plan.graph), {}, probe);
    if (std::isfinite(best)) {
      return fmt::format(
          "no results: `alpha` {} removed the last candidates, as the highest "
          "surprise is {:.1f}, which chance reaches too often",
          *plan.options.alpha, best);
    }
  }
  if (plan.focus.is_narrow()) return WhyNoneInFocus(plan);
  if (!plan.together || !HasIss(plan, context)) {
    return WhyNoIss(plan.graph, plan.options, context);
  }
  return fmt::format(
      "no results: `min_subgraphs` {} removed the last candidates, as no "
      "itemset is shared by that many separate subgraphs",
      plan.min_subgraphs);
}

}  // namespace lode::sharing
