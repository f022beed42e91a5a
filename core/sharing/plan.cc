#include "core/sharing/plan.h"

#include <algorithm>
#include <optional>

#include "base/afford.h"
#include "core/search/branch.h"
#include "core/sharing/list_search.h"
#include "core/sharing/root_links.h"

namespace lode::sharing {
namespace {

// The items that matter at each vertex. A result with the focus's items lies
// among their holders, and one with its vertices shares only what they share.
Rows<ItemId> ItemsInFocus(const Plan& plan, Dealing dealing) {
  const Graph& graph = plan.graph;
  const auto items_at = [&](VertexId v) {
    return graph.items(dealing.empty() ? v : dealing[v]);
  };
  auto holders = Filled<uint32_t>(graph.item_count());  // In the focus.
  for (const VertexId v : plan.focus.with_vertices) {
    for (const ItemId item : items_at(v)) {
      const auto holds = [&](VertexId u) {
        return std::ranges::binary_search(items_at(u), item);
      };
      // In a result with edges, a neighbour shares it.
      if (plan.options.min_edges == 0 ||
          std::ranges::any_of(graph.neighbors(v), holds))
        ++holders[item];
    }
  }
  Rows<ItemId> rows;
  MakeRoom(rows.starts, graph.vertex_count());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    const std::span<const ItemId> items = items_at(v);
    if (items.size() >= plan.options.min_items &&
        std::ranges::includes(items, plan.focus.with_items)) {
      MakeRoom(rows.values, items.size());
      for (const ItemId item : items) {
        if (holders[item] == plan.focus.with_vertices.size()) {
          rows.values.push_back(item);
        }
      }
    }
    rows.EndRow();
  }
  return rows;
}

}  // namespace

void SearchByClosure(const Plan& plan, Dealing dealing, SearchContext& context,
                     Reporter& reporter) {
  const Graph& graph = plan.graph;
  const bool is_whole = dealing.empty() && !plan.focus.is_narrow();
  const Rows<ItemId> in_focus =
      is_whole ? Rows<ItemId>() : ItemsInFocus(plan, dealing);
  // To admit single vertices, each vertex gets a loop. One of some weight lets
  // a set's least weight prune.
  std::optional<uint64_t> loop_weight;
  if (plan.options.min_edges == 0) {
    loop_weight = plan.options.rank == SharingRank::kSize ? 1 : 0;
  }
  const RootLinks root = MakeRootLinks(
      graph, is_whole ? graph.arrays().items : in_focus, plan.options.min_items,
      plan.options.min_edges, loop_weight, plan.focus.with_vertices, context);
  if (context.stopped()) return;
  const Goal goal = {
      .min_items = plan.options.min_items,
      .min_weight = loop_weight.value_or(plan.options.min_edges),
      .min_components = plan.min_subgraphs,
      .together = plan.together,
      .marks = static_cast<uint32_t>(plan.focus.with_vertices.size())};
  Search search(root.node_count, graph.item_count(), goal, context, reporter);
  Branch branch(context, context.work_left());
  SearchFromRoot(search, branch, root.links, graph.item_count());
}

}  // namespace lode::sharing
