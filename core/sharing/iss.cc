#include "core/sharing/iss.h"

#include <algorithm>
#include <string>

#include "base/status.h"
#include "base/words.h"
#include "core/graph/needs.h"
#include "core/sharing/closure.h"
#include "core/sharing/coin.h"
#include "core/sharing/item_lists.h"
#include "core/sharing/robin.h"

namespace lode {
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

std::string WhyNoIssSets(const Graph& graph, const IssSetsOptions& options,
                         const SearchContext& context) {
  SearchContext probe({.max_results = 1}, &context);
  const Sink<Iss> none;
  Collector<Iss> found(probe, none);
  FindIssByClosure(graph, options.subgraphs, probe, found);
  if (probe.results() == 0) return WhyNoIss(graph, options.subgraphs, context);
  return fmt::format(
      "no results: `min_subgraphs` {} removed the last candidates, as no "
      "itemset is shared by that many separate subgraphs",
      options.min_subgraphs);
}

}  // namespace

uint64_t IssSet::edge_count() const {
  uint64_t edges = 0;
  for (const Iss& subgraph : subgraphs) edges += subgraph.edge_count;
  return edges;
}

bool IssSet::is_explicit() const {
  return std::ranges::any_of(subgraphs, [this](const Iss& subgraph) {
    return subgraph.items.size() == items.size();
  });
}

void IssSet::SortSubgraphs() {
  std::ranges::sort(subgraphs, [](const Iss& a, const Iss& b) {
    if (a.edge_count != b.edge_count) return a.edge_count > b.edge_count;
    return a.vertices.front() < b.vertices.front();
  });
}

size_t IssSet::bytes() const {
  size_t bytes = sizeof(IssSet) + sizeof(ItemId) * items.size();
  for (const Iss& subgraph : subgraphs) bytes += subgraph.bytes();
  return bytes;
}

absl::Status CheckIss(const Graph& graph, const IssOptions& options,
                      const SearchOptions& /*search*/) {
  if (options.min_items == 0) {
    return InvalidArgument("`min_items` must be at least 1");
  }
  return RequireItems(graph);
}

absl::Status CheckIssSets(const Graph& graph, const IssSetsOptions& options,
                          const SearchOptions& /*search*/) {
  if (options.min_subgraphs == 0) {
    return InvalidArgument("`min_subgraphs` must be at least 1");
  }
  return CheckIss(graph, options.subgraphs);
}

absl::Status MineIss(const Graph& graph, const IssOptions& options,
                     SearchContext& context, const Sink<Iss>& sink) {
  LODE_RETURN_IF_ERROR(CheckIss(graph, options));
  Collector<Iss> results(context, sink);
  if (context.options().method == Method::kPublished) {
    Branch root(context);
    FindIssByCoin(graph, options, root, context, results);
  } else {
    FindIssByClosure(graph, options, context, results);
  }
  results.Finish();
  if (context.EndedEmpty()) context.Warn(WhyNoIss(graph, options, context));
  return absl::OkStatus();
}

absl::Status MineIssSets(const Graph& graph, const IssSetsOptions& options,
                         SearchContext& context, const Sink<IssSet>& sink) {
  LODE_RETURN_IF_ERROR(CheckIssSets(graph, options));
  Collector<IssSet> results(context, sink);
  if (context.options().method == Method::kPublished) {
    FindIssSetsByRobin(graph, options, context, results);
  } else {
    FindIssSetsByClosure(graph, options, context, results);
  }
  results.Finish();
  if (context.EndedEmpty()) context.Warn(WhyNoIssSets(graph, options, context));
  return absl::OkStatus();
}

}  // namespace lode
