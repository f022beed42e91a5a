#include "core/match/match.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include <absl/strings/match.h>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/graph/property.h"
#include "core/match/pattern_tree.h"
#include "core/match/translation.h"
#include "core/match/tree_walk.h"
#include "core/pattern/embedder.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

// A search goes one call deeper for each.
constexpr size_t kMaxPatternEdges = 5000;

// How a pattern sees the graphs' edges.
enum class View : uint8_t { kPlain, kWholeRings, kDirected };

// The patterns that have one view.
class PatternGroup {
 public:
  PatternGroup(const Graph& graph, const Graph& patterns,
               std::span<const uint32_t> numbers, View view,
               const MatchOptions& options, const SearchContext& context)
      : counts_(options.counts),
        context_(context),
        ranked_(graph, options.ignore_labels, /*min_support=*/1,
                {.edge_kinds = KindsOf(graph, view),
                 .ignore_directions = view != View::kDirected}),
        tree_(ranked_,
              Members(numbers, {patterns, KindsOf(patterns, view), ranked_,
                                options.ignore_labels}),
              context) {}

  // How many have no label or edge that the graphs lack.
  size_t possible() const { return tree_.members.size(); }

  // Thread-safe.
  void Search(uint32_t graph, std::vector<match::Copies>& found) {
    walks_.Get(ranked_, tree_, counts_, context_).Search(graph, found);
  }

 private:
  std::vector<subgraph::EdgeKind> KindsOf(const Graph& graph, View view) const {
    if (view != View::kWholeRings) return {};
    return match::BridgesAndRings(graph, context_);
  }

  static std::vector<match::PatternTree::Member> Members(
      std::span<const uint32_t> numbers,
      const match::Translation& translation) {
    std::vector<match::PatternTree::Member> members;
    for (const uint32_t number : numbers) {
      if (std::optional<Pattern> pattern = translation.Of(number))
        Append(members, {*std::move(pattern), number});
    }
    return members;
  }

  const bool counts_;
  const SearchContext& context_;
  const subgraph::RankedGraph ranked_;
  const match::PatternTree tree_;
  WorkerLocal<match::TreeWalk> walks_;
};

using PatternGroups = std::vector<std::unique_ptr<PatternGroup>>;

// As those of a job that ignored labels are. Taken as they stand, they could
// match no edge.
bool AreShapes(const Graph& patterns, const Graph& graph) {
  const auto has_labels = [](const Graph& one) {
    return one.vertex_label_names().size() + one.edge_label_names().size() > 2;
  };
  if (has_labels(patterns) || !has_labels(graph)) return false;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    const std::span<const VertexId> around = graph.neighbors(v);
    for (size_t i = 0; graph.label(v) == kNoLabel && i < around.size(); ++i) {
      const LabelId label = graph.is_directed() && patterns.is_directed()
                                ? graph.out_label(v, i)
                                : graph.edge_label(v, i);
      if (graph.label(around[i]) == kNoLabel && label == kNoLabel) return false;
    }
  }
  return true;
}

// By pattern: whether its property is that word, in any letter case.
std::vector<bool> Have(const Graph& patterns, std::string_view name,
                       const std::string& word) {
  std::vector<bool> have(patterns.graph_count());
  const auto id = patterns.property_names().Find(name);
  if (!id) return have;
  const Property property(patterns, *id);
  for (size_t place = 0; place < property.graphs().size(); ++place) {
    have[property.graphs()[place]] =
        absl::EqualsIgnoreCase(std::string(property.text(place)), word);
  }
  return have;
}

absl::StatusOr<std::vector<View>> ViewsOf(const Graph& graph,
                                          const Graph& patterns) {
  const std::vector<bool> have_rings =
      Have(patterns, kWholeRingsProperty, "true");
  const std::vector<bool> are_undirected =
      Have(patterns, kDirectedProperty, "false");
  std::vector<View> views;
  for (uint32_t number = 0; number < patterns.graph_count(); ++number) {
    if (!patterns.is_directed() || are_undirected[number]) {
      Append(views, have_rings[number] ? View::kWholeRings : View::kPlain);
      continue;
    }
    if (have_rings[number])
      return InvalidArgument(
          "pattern {} is directed, so it cannot have whole rings", number);
    if (!graph.is_directed())
      return FailedPrecondition(
          "pattern {} is directed, and the graphs are not; import them with "
          "`directed`",
          number);
    Append(views, View::kDirected);
  }
  return views;
}

PatternGroups MakeGroups(const Graph& graph, const Graph& patterns,
                         std::span<const View> views, MatchOptions options,
                         SearchContext& context) {
  if (!options.ignore_labels && AreShapes(patterns, graph)) {
    options.ignore_labels = true;
    context.Note("no pattern has a label, so they are matched as shapes");
  }
  PatternGroups groups;
  size_t possible = 0;
  for (const View view : {View::kPlain, View::kWholeRings, View::kDirected}) {
    std::vector<uint32_t> numbers;
    for (uint32_t number = 0; number < patterns.graph_count(); ++number) {
      if (views[number] == view) Append(numbers, number);
    }
    if (numbers.empty()) continue;
    groups.push_back(std::make_unique<PatternGroup>(graph, patterns, numbers,
                                                    view, options, context));
    possible += groups.back()->possible();
  }
  if (possible == 0 && !context.stopped()) {
    context.Warn(
        "each pattern has a label or an edge that no graph has; were the "
        "patterns mined from a file with other labels?");
  }
  return groups;
}

// Fails for a count that the result cannot hold.
absl::Status Fill(std::span<const match::Copies> found, bool counts,
                  GraphMatches& result) {
  result.patterns.clear();
  result.counts.clear();
  for (const auto& [number, count] : found) {
    if (count > std::numeric_limits<uint32_t>::max()) {
      return Error(absl::StatusCode::kOutOfRange,
                   "pattern {} has {} copies in one graph, which is more than "
                   "`counts` can hold",
                   number, Grouped(count));
    }
    Append(result.patterns, number);
    if (counts) Append(result.counts, count);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckPatterns(const Graph& patterns) {
  for (uint32_t number = 0; number < patterns.graph_count(); ++number) {
    const Pattern pattern = AsPattern(patterns, number);
    if (pattern.edges.size() > kMaxPatternEdges) {
      return InvalidArgument("pattern {} passes the limit of {}", number,
                             Counted(kMaxPatternEdges, "edge"));
    }
    if (!IsWellFormed(pattern))
      return InvalidArgument("pattern {} is empty, or not connected", number);
  }
  return absl::OkStatus();
}

absl::Status CheckMatch(const SearchOptions& search) {
  if (search.top > 0 || search.max_overlap) {
    return InvalidArgument(
        "a match has one result for each graph, so `top` and `max_overlap` "
        "cannot apply");
  }
  if (search.method == Method::kFast) return absl::OkStatus();
  return InvalidArgument("a match has one `method` alone, which is fast");
}

absl::Status MatchPatterns(const Graph& graph, const Graph& patterns,
                           const MatchOptions& options, SearchContext& context,
                           const Sink<GraphMatches>& sink) {
  LODE_RETURN_IF_ERROR(CheckMatch(context.options()));
  LODE_RETURN_IF_ERROR(CheckPatterns(patterns));
  LODE_ASSIGN_OR_RETURN(const std::vector<View> views,
                        ViewsOf(graph, patterns));
  const PatternGroups groups =
      MakeGroups(graph, patterns, views, options, context);

  const Shard& shard = context.options().shard;
  const uint64_t all = graph.graph_count();
  const uint64_t first = all * shard.index / shard.count;
  const uint64_t end = all * (shard.index + 1) / shard.count;
  const uint64_t share =
      SearchContext::kAllWork / std::max<uint64_t>(end - first, 1);
  uint64_t next = first + context.options().earlier_results;
  context.AddProgress(share * (next - first));

  // Threads share a few graphs at a time, which then go out in order.
  std::vector<std::vector<match::Copies>> found(64 * WorkerCount());
  GraphMatches result;
  while (next < end && !context.stopped()) {
    const size_t count = std::min<uint64_t>(found.size(), end - next);
    std::vector<uint8_t> is_whole(count);
    ParallelFor(count, [&](size_t i) {
      found[i].clear();
      for (const auto& group : groups) {
        if (!context.stopped()) group->Search(next + i, found[i]);
      }
      std::ranges::sort(found[i], {}, &match::Copies::number);
      is_whole[i] = context.stopped() ? 0 : 1;
    });
    for (size_t i = 0; i < count && is_whole[i] != 0; ++i) {
      result.graph = next++;
      LODE_RETURN_IF_ERROR(Fill(found[i], options.counts, result));
      if (!context.AdmitResult()) break;
      if (sink) sink(result);
      context.AddProgress(share);
    }
  }
  return absl::OkStatus();
}

}  // namespace lode
