#include "core/pattern/thresholds.h"

#include <algorithm>

#include "base/status.h"
#include "base/words.h"
#include "core/findings/short_list.h"
#include "core/search/overseer.h"

namespace lode::subgraph {
namespace {

uint64_t HighestSupport(const Graph& graph) {
  return graph.is_collection() ? graph.graph_count() : graph.vertex_count();
}

uint64_t AskedSupport(const Graph& graph, const PatternOptions& options) {
  return options.min_support.value_or(Threshold()).Of(HighestSupport(graph));
}

uint64_t NextSupport(uint64_t support, uint64_t asked) {
  return std::max(asked, support * 3 / 4);
}

// While patterns are few, a round of a collection costs what its data does, so
// fewer rounds are quicker.
uint64_t SupportAfter(uint64_t support, uint64_t candidates, uint64_t asked) {
  if (candidates >= 1000) return NextSupport(support, asked);
  return std::max(asked, support / (candidates < 100 ? 4 : 2));
}

uint64_t EarlierCandidates(const SearchContext& job) {
  const Overseer* const overseer = job.options().overseer;
  return overseer == nullptr ? 0 : overseer->earlier_candidates();
}

void TellThreshold(const Graph& graph, const PatternOptions& options,
                   uint64_t support, bool is_raised, SearchContext& context) {
  const std::string whole =
      graph.is_collection()
          ? Counted(graph.graph_count(), "graph")
          : Counted(graph.vertex_count(), "vertex", "vertices");
  if (options.min_support && options.min_support->is_share()) {
    context.Note(
        fmt::format("`min_support` is {} of {}", Grouped(support), whole));
  }
  if (support > HighestSupport(graph)) {
    context.Warn(
        fmt::format("no results: `min_support` {} is above the dataset's {}; "
                    "for a share, write "
                    "it as 5% or 0.05",
                    support, whole));
  }
  if (support == 1 && !is_raised &&
      std::min(options.max_edges, options.max_vertices) ==
          PatternOptions::kNoLimit) {
    context.Warn(
        "with `min_support` 1 and no `max_edges`, every connected subgraph "
        "counts, "
        "and the job may never end");
  }
  if (options.extension == Extension::kHalfPath) {
    context.MarkIncomplete();
    context.Warn(
        "`extension` half-path loses patterns, so the results are incomplete; "
        "symmetry loses none");
  }
}

// Whether `count` results reach the support.
absl::StatusOr<bool> Probe(uint64_t support, uint64_t count,
                           const SearchContext& job, Search search) {
  SearchContext probe({.method = job.options().method,
                       .max_results = std::max<uint64_t>(count, 1),
                       .memory_bytes = job.options().memory_bytes},
                      &job);
  LODE_RETURN_IF_ERROR(search(support, probe));
  return probe.results() >= count;
}

}  // namespace

absl::Status CheckPatternOptions(const PatternOptions& options,
                                 const SearchOptions& search,
                                 bool is_directed) {
  if (!options.min_support && search.top == 0) {
    return InvalidArgument("give `min_support`, such as 20 or 10%, or `top`");
  }
  if (options.max_edges < options.min_edges) {
    return InvalidArgument(
        "`max_edges` must be at least `min_edges`, which is {}",
        options.min_edges);
  }
  const uint64_t vertices = options.max_vertices;
  if (vertices == 0 ||
      vertices * (vertices - 1) / (is_directed ? 1 : 2) < options.min_edges) {
    return InvalidArgument(
        "`max_vertices` {} is too low for a pattern with `min_edges` {}",
        vertices, options.min_edges);
  }
  return CheckShortList(search);
}

absl::Status SearchInRounds(
    const Graph& graph, const PatternOptions& options, bool may_raise,
    SearchContext& context, absl::FunctionRef<bool(uint64_t)> wants,
    absl::FunctionRef<absl::Status(const Round&)> search) {
  const uint64_t highest = HighestSupport(graph);
  const uint64_t asked = AskedSupport(graph, options);
  const bool is_raised = may_raise && context.options().top > 0;
  TellThreshold(graph, options, asked, is_raised, context);
  if (asked > highest) return absl::OkStatus();
  if (!is_raised) return search({asked, highest, context});

  for (uint64_t least = highest, most = highest;
       most >= asked && wants(most) && !context.stopped();) {
    context.SetStage(fmt::format("trying a support of {}", Grouped(least)));
    SearchContext own(OptionsOfRound(context.options(), least, most), &context);
    const uint64_t earlier = EarlierCandidates(context);
    absl::Status status = search({least, most, own});
    // A job that goes on from a bookmark must come to the same rounds again.
    const uint64_t candidates =
        own.candidates() + EarlierCandidates(context) - earlier;
    context.AddCandidates(own.candidates());
    if (!status.ok()) {
      context.Stop(StopReason::kFailed);
      return status;
    }
    // The rounds to come are unknown, so each gets a part of what is left.
    context.AddProgress(static_cast<uint64_t>((1 - context.progress()) / 8 *
                                              SearchContext::kAllWork));
    // Shards must all have the same rounds.
    const bool may_leap =
        graph.is_collection() && context.options().shard.count == 1;
    most = least - 1;
    least = may_leap ? SupportAfter(least, candidates, asked)
                     : NextSupport(least, asked);
  }
  context.SetStage("");
  return absl::OkStatus();
}

void ExplainIfEmpty(const Graph& graph, const PatternOptions& options,
                    SearchContext& context) {
  const uint64_t asked = AskedSupport(graph, options);
  if (!context.EndedEmpty() || asked > HighestSupport(graph)) return;
  if (!options.containing.empty()) {
    return context.Warn(
        fmt::format("no results: no pattern with a support of {} or more has "
                    "all of `containing`",
                    asked));
  }
  if (asked == 1) {
    return context.Warn(fmt::format(
        "no results: no pattern with `min_edges` {} is there even once",
        options.min_edges));
  }
  context.Warn(fmt::format(
      "no results: `min_support` {} removed the last candidates{}", asked,
      options.min_edges > 1
          ? fmt::format(" that have `min_edges` {}", options.min_edges)
          : ""));
}

absl::Status SearchWithThreshold(const Graph& graph,
                                 const PatternOptions& options, bool may_raise,
                                 SearchContext& context, Search search) {
  const uint64_t highest = HighestSupport(graph);
  const uint64_t asked = AskedSupport(graph, options);
  const bool is_raised = may_raise && context.options().top > 0;
  TellThreshold(graph, options, asked, is_raised, context);
  if (asked > highest) return absl::OkStatus();

  uint64_t support = is_raised ? highest : asked;
  for (; support > asked && !context.stopped();
       support = NextSupport(support, asked)) {
    LODE_ASSIGN_OR_RETURN(
        const bool is_enough,
        Probe(support, context.options().top, context, search));
    if (is_enough) break;
  }
  LODE_RETURN_IF_ERROR(search(support, context));
  ExplainIfEmpty(graph, options, context);
  return absl::OkStatus();
}

uint64_t LeastAbove(double floor, uint64_t min_support) {
  return floor < static_cast<double>(min_support)
             ? min_support
             : static_cast<uint64_t>(floor) + 1;
}

}  // namespace lode::subgraph
