#include "core/cohesion/advice.h"

#include <algorithm>
#include <cmath>

#include "base/status.h"
#include "base/words.h"
#include "core/cohesion/distances.h"
#include "core/findings/short_list.h"
#include "core/findings/shuffles.h"
#include "core/graph/needs.h"

namespace lode::cohesion {
namespace {

// Keeps sums of distances exact in a double.
constexpr uint32_t kMaxUnreachableDistance = 1'000'000;

absl::Status CheckScore(std::string_view field, double least) {
  if (std::isfinite(least) && least >= 0) return absl::OkStatus();
  return InvalidArgument("`{}` must be a number from 0 to 1", field);
}

}  // namespace

absl::Status CheckOptions(const Graph& graph, const RuleOptions& options,
                          bool bounded_by_top) {
  const ItemsetOptions& sets = options.itemsets;
  LODE_RETURN_IF_ERROR(
      CheckScore("min_cohesion", sets.min_cohesion.value_or(0)));
  LODE_RETURN_IF_ERROR(CheckScore("min_confidence", options.min_confidence));
  if (sets.min_size < 2)
    return InvalidArgument("`min_size` must be at least 2");
  if (sets.max_size && *sets.max_size < sets.min_size) {
    return InvalidArgument(
        "`max_size` must be at least `min_size`, which is {}", sets.min_size);
  }
  const uint32_t unreachable = sets.unreachable_distance.value_or(2);
  if (unreachable < 2 || unreachable > kMaxUnreachableDistance) {
    return InvalidArgument("`unreachable_distance` must be from 2 to {}",
                           Grouped(kMaxUnreachableDistance));
  }
  LODE_RETURN_IF_ERROR(RequireItems(graph));
  if (!sets.min_cohesion && !sets.max_size && !bounded_by_top) {
    return InvalidArgument(
        "give `min_cohesion`, such as 0.4, or `max_size`: else every set of "
        "items would count");
  }
  return absl::OkStatus();
}

absl::Status CheckFindings(const ItemsetOptions& options,
                           const SearchOptions& search) {
  if (!options.focus.with_vertices.empty()) {
    return InvalidArgument(
        "`with_vertex` is for iss and iss-sets: itemsets and rules have no "
        "vertices");
  }
  if (options.rank_by_lift && options.shuffles.count == 0) {
    return InvalidArgument("`rank` lift needs `shuffles`");
  }
  if (options.rank_by_lift && !options.min_cohesion && !options.max_size) {
    return InvalidArgument(
        "`rank` lift looks at every itemset, so give `max_size`, such as 3, or "
        "`min_cohesion`");
  }
  LODE_RETURN_IF_ERROR(CheckShuffles(options.shuffles, search));
  return CheckShortList(search);
}

absl::Status CheckMemory(const Census& census, const SearchOptions& search) {
  const auto memory = [&](size_t items) {
    return DistanceMemory(census.vertices.size(), items);
  };
  const auto budget = static_cast<double>(search.memory_bytes);
  size_t fitting = census.frequent_count;
  if (fitting < 2 || memory(fitting) <= budget) return absl::OkStatus();
  while (fitting > 0 && memory(fitting) > budget) --fitting;
  return FailedPrecondition(
      "the distances between {} would take {}, and a job may take {}; "
      "`min_frequency` {} would fit",
      Counted(census.frequent_count, "frequent item"),
      Bytes(memory(census.frequent_count)), Bytes(budget),
      static_cast<uint64_t>(census.frequencies[fitting]) + 1);
}

void TellScope(const Graph& graph, const Census& census,
               const RuleOptions& options, SearchContext& context) {
  if (census.has_leaves) {
    context.Note(
        "some vertices hold several items, so each item counts as a leaf on "
        "its "
        "vertex: distances grow by 2, and no score passes 0.5");
  }
  if (options.itemsets.min_frequency.is_share()) {
    context.Note(fmt::format(
        "`min_frequency` is {} of {} vertices{}", Grouped(census.min_frequency),
        Grouped(census.share_base), census.has_leaves ? " and leaves" : ""));
  }
  if (census.components_left_out > 0) {
    context.Warn(fmt::format(
        "only the largest component is mined, which leaves out {} in {}; "
        "`unreachable_distance` mines all",
        Counted(graph.vertex_count() - census.vertices.size(), "vertex",
                "vertices"),
        Counted(census.components_left_out, "component")));
  }
  const double highest = census.has_leaves ? 0.5 : 1;
  const auto check = [&](std::string_view field, double least) {
    if (Lenient(least) <= highest) return;
    context.Warn(
        fmt::format("`{}` {} cannot be reached, as no score passes {}{}", field,
                    least, highest, census.has_leaves ? " in this graph" : ""));
  };
  check("min_cohesion", options.itemsets.min_cohesion.value_or(0));
  check("min_confidence", options.min_confidence);
}

void TellLift(const Shuffles& shuffles, SearchContext& context) {
  context.Note(fmt::format(
      "lift is how many times farther apart the items lie in {} among vertices "
      "of like degree; items that are near only by sharing vertices have 1",
      Counted(shuffles.count, "shuffle")));
  context.Note(fmt::format(
      "a p-value is how often a shuffle brought these very items as near, and "
      "it cannot be below {:.2g}; it does not allow for how many results were "
      "searched, so the best of many will have low ones by chance alone",
      PValue(0, shuffles.count)));
}

std::string WhyLacking(const Graph& graph, const Census& census, ItemId item) {
  const size_t rank =
      std::ranges::find(census.items, item) - census.items.begin();
  const std::string name = Quoted(graph.item_names()[item]);
  if (rank == census.items.size()) {
    return fmt::format(
        "no results: no vertex that is mined holds `with_item` {}", name);
  }
  return fmt::format(
      "no results: `min_frequency` {} removed `with_item` {}, which has a "
      "frequency of {}",
      census.min_frequency, name, census.frequencies[rank]);
}

std::string WhyTooFewItems(const Census& census,
                           const ItemsetOptions& options) {
  if (census.items.size() < options.min_size) {
    return fmt::format(
        "no results: `min_size` {} removed the last candidates, as what is "
        "mined "
        "has {}",
        options.min_size, Counted(census.items.size(), "item"));
  }
  return fmt::format(
      "no results: `min_frequency` {} removed the last candidates; {} would "
      "keep {}",
      census.min_frequency, census.frequencies[options.min_size - 1],
      Counted(options.min_size, "item"));
}

std::string WhyNoItemsets(const Problem& problem,
                          const ItemsetOptions& options) {
  if (!problem.required.empty()) {
    return fmt::format(
        "no results: `min_cohesion` {} removed the last candidates that have "
        "`with_item`",
        options.min_cohesion.value_or(0));
  }
  const std::span<const double> n = problem.frequencies;
  double best = 0;
  for (size_t x = 0; x < n.size(); ++x) {
    for (size_t y = 0; y < x; ++y) {
      best = std::max(best,
                      Totals{2, n[x] + n[y], problem.both_ways[x][y]}.score());
    }
  }
  if (best >= problem.min_cohesion) {
    return fmt::format(
        "no results: `min_size` {} removed the last candidates, as all "
        "cohesive "
        "itemsets are smaller",
        options.min_size);
  }
  return fmt::format(
      "no results: `min_cohesion` {} removed the last candidates, as the best "
      "itemset has {}",
      options.min_cohesion.value_or(0), std::floor(best * 1e4) / 1e4);
}

}  // namespace lode::cohesion
