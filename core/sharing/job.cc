// The two jobs of iss.h, from their options to their sinks.

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>

#include "base/afford.h"
#include "base/status.h"
#include "core/findings/shard_round.h"
#include "core/findings/short_list.h"
#include "core/graph/needs.h"
#include "core/sharing/coin.h"
#include "core/sharing/excuses.h"
#include "core/sharing/iss.h"
#include "core/sharing/robin.h"
#include "core/sharing/scorer.h"
#include "core/sharing/shuffled.h"

namespace lode {
namespace sharing {
namespace {

absl::StatusOr<FocusIds> CheckedFocus(const Graph& graph,
                                      const IssOptions& options, bool together,
                                      const SearchOptions& search) {
  if (options.min_items == 0) {
    return InvalidArgument("`min_items` must be at least 1");
  }
  if (options.rank == SharingRank::kBalance && !together) {
    return InvalidArgument(
        "`rank` balance compares the members of a set, so it is for iss-sets");
  }
  if (options.shuffles.count > 0 && options.rank != SharingRank::kSurprise) {
    return InvalidArgument(
        "`shuffles` and `alpha` test surprise, so `rank` must be surprise, or "
        "be left out");
  }
  LODE_RETURN_IF_ERROR(CheckShuffles(options.shuffles, search));
  if (options.alpha) {
    LODE_RETURN_IF_ERROR(CheckAlpha(*options.alpha, options.shuffles.count));
  }
  LODE_RETURN_IF_ERROR(CheckShortList(search));
  LODE_RETURN_IF_ERROR(RequireItems(graph));
  return FocusIds::Of(options.focus, graph);
}

absl::StatusOr<Graph> WithoutItems(const Graph& graph,
                                   std::span<const ItemId> items) {
  auto is_ignored = Filled<uint8_t>(graph.item_count());
  for (const ItemId item : items) is_ignored[item] = 1;
  Afford(graph.size_bytes());
  Graph::Arrays arrays = graph.arrays();
  arrays.items.Clear();
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    for (const ItemId item : graph.items(v)) {
      if (is_ignored[item] == 0) arrays.items.values.push_back(item);
    }
    arrays.items.EndRow();
  }
  return Graph::FromArrays(std::move(arrays));
}

void FindAsPublished(const Plan& plan, SearchContext& context,
                     Collector<Iss>& results) {
  Branch root(context);
  FindIssByCoin(plan.graph, plan.options, root, context, results);
}

void FindAsPublished(const Plan& plan, SearchContext& context,
                     Collector<IssSet>& results) {
  FindIssSetsByRobin(plan.graph, {plan.options, plan.min_subgraphs}, context,
                     results);
}

// The papers know neither focus nor score, so all their results are looked at.
template <typename Result>
void FilterPublished(const Plan& plan, Scorer& scorer, SearchContext& context,
                     Collector<Result>& results) {
  const Sink<Result> filter = [&](const Result& found) {
    const auto cover = CoverOf(found);
    const auto is_covered = [&](VertexId v) {
      return std::ranges::find(cover, v) != cover.end();
    };
    if (!std::ranges::includes(found.items, plan.focus.with_items) ||
        !std::ranges::all_of(plan.focus.with_vertices, is_covered)) {
      return;
    }
    results.Add([&] {
      Result scored = found;
      scorer.Score(scored);
      return scored;
    });
  };
  const SearchOptions& search = context.options();
  SearchContext part({.method = search.method,
                      .shard = search.shard,
                      .memory_bytes = search.memory_bytes,
                      .checkpoint = search.checkpoint,
                      .overseer = search.overseer,
                      .bookmark_key = search.bookmark_key},
                     context, context.work_left());
  Collector<Result> all(part, filter);
  FindAsPublished(plan, part, all);
}

template <typename Result>
absl::Status Run(const Plan& plan, SearchContext& context,
                 const Sink<Result>& sink) {
  const IssOptions& options = plan.options;
  std::optional<HolderIndex> index;
  std::optional<Chance> chance;
  if (options.rank == SharingRank::kSurprise) {
    index.emplace(plan.graph);
    if (options.shuffles.count > 0) {
      if (const ShardRound* const round = context.options().round)
        LODE_RETURN_IF_ERROR(round->Check(options.shuffles.count));
      chance = MeasureChance(plan, *index, context);
      if (!chance) return absl::OkStatus();
    }
  }
  Scorer scorer(plan, index ? &*index : nullptr, chance ? &*chance : nullptr);
  constexpr uint64_t kFirstPool = 4096;
  return ShortList(context, sink, kFirstPool,
                   [&](SearchContext& own, const Sink<Result>& to) {
                     Collector<Result> results(own, to);
                     if (chance && options.alpha)
                       results.RaiseFloor(chance->Bar(*options.alpha));
                     if (own.options().method == Method::kFast) {
                       FindByClosure(plan, scorer, own, results);
                     } else if (options.rank == SharingRank::kSize &&
                                !plan.focus.is_narrow()) {
                       FindAsPublished(plan, own, results);
                     } else {
                       FilterPublished(plan, scorer, own, results);
                     }
                     results.Finish();
                     return absl::OkStatus();
                   });
}

template <typename Result>
absl::Status Mine(const Graph& graph, const IssOptions& options,
                  uint32_t min_subgraphs, SearchContext& context,
                  const Sink<Result>& sink) {
  constexpr bool kTogether = std::is_same_v<Result, IssSet>;
  LODE_ASSIGN_OR_RETURN(
      const FocusIds focus,
      CheckedFocus(graph, options, kTogether, context.options()));
  TellFocus(options.focus, graph, context);
  std::optional<Graph> reduced;
  if (!focus.ignored_items.empty()) {
    LODE_ASSIGN_OR_RETURN(reduced, WithoutItems(graph, focus.ignored_items));
  }
  const Plan plan = {reduced ? *reduced : graph, options, kTogether,
                     min_subgraphs, focus};
  LODE_RETURN_IF_ERROR(Run(plan, context, sink));
  if (context.EndedEmpty()) context.Warn(WhyNothing(plan, context));
  return absl::OkStatus();
}

absl::Status CheckMinSubgraphs(const IssSetsOptions& options) {
  if (options.min_subgraphs > 0) return absl::OkStatus();
  return InvalidArgument("`min_subgraphs` must be at least 1");
}

}  // namespace
}  // namespace sharing

absl::Status CheckIss(const Graph& graph, const IssOptions& options,
                      const SearchOptions& search) {
  return sharing::CheckedFocus(graph, options, false, search).status();
}

absl::Status CheckIssSets(const Graph& graph, const IssSetsOptions& options,
                          const SearchOptions& search) {
  LODE_RETURN_IF_ERROR(sharing::CheckMinSubgraphs(options));
  return sharing::CheckedFocus(graph, options.subgraphs, true, search).status();
}

absl::Status MineIss(const Graph& graph, const IssOptions& options,
                     SearchContext& context, const Sink<Iss>& sink) {
  return sharing::Mine(graph, options, 1, context, sink);
}

absl::Status MineIssSets(const Graph& graph, const IssSetsOptions& options,
                         SearchContext& context, const Sink<IssSet>& sink) {
  LODE_RETURN_IF_ERROR(sharing::CheckMinSubgraphs(options));
  return sharing::Mine(graph, options.subgraphs, options.min_subgraphs, context,
                       sink);
}

}  // namespace lode
