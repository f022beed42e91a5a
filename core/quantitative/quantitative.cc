#include "core/quantitative/quantitative.h"

#include <fmt/format.h>

#include "base/mutex.h"
#include "base/status.h"
#include "core/findings/short_list.h"
#include "core/graph/needs.h"
#include "core/pattern/gspan.h"
#include "core/pattern/notation.h"
#include "core/pattern/thresholds.h"
#include "core/quantitative/deltas.h"
#include "core/quantitative/part_search.h"
#include "core/quantitative/results.h"
#include "core/subgraph/single/levels.h"

namespace lode {
namespace quantitative {
namespace {

struct Job {
  uint64_t LeastSupport() const {
    return subgraph::LeastAbove(results.floor(), columns.graph.min_support);
  }

  void Offer(const PartJob& parts, const Part& part,
             const Intervals& intervals) const {
    if (part.support > max_support) return;
    Report(parts, part, intervals, options.patterns.where, results,
           options.patterns.with_cover);
  }

  const Columns& columns;
  const QuantitativeOptions& options;
  SearchContext& context;
  Collector<QuantitativePattern>& results;
  uint64_t max_support;  // Results above it are an earlier round's.
};

// Where each vertex counts once, a result's occurrences, cut down to any
// subpattern, are still dense, and so lie within one of that pattern's results.
// So larger patterns start from the images of the results, and from nothing
// else.
class OnDomains final : public subgraph::LevelVisitor {
 public:
  explicit OnDomains(const Job& job) : job_(job) {}

  uint64_t LeastSupport() const override { return job_.LeastSupport(); }

  bool Visit(subgraph::Frequent& frequent,
             subgraph::ImageCounter& counter) override {
    const Pattern& pattern = frequent.pattern;
    const PatternOptions& options = job_.options.patterns;
    const bool reports = subgraph::EdgeCount(pattern) >= options.min_edges;
    const bool grows = options.HasRoom(pattern, /*new_vertex=*/false);
    if (!reports && !grows) return false;
    // Shards that share the pattern must agree on its parts.
    const bool is_shared = !frequent.stretch.is_undivided();
    const auto least_support = [&] {
      return is_shared ? job_.columns.graph.min_support : LeastSupport();
    };

    subgraph::Listed listed = {pattern};
    frequent.is_crowded =
        frequent.is_crowded || !ListIfFew(frequent, counter, listed);
    ListCutter of_list(job_.columns.graph, job_.context, listed,
                       /*weighs=*/false);
    DomainCutter of_domains(job_.columns.graph, job_.context, pattern,
                            workers_);
    Cutter& cutter =
        frequent.is_crowded ? static_cast<Cutter&>(of_domains) : of_list;
    const Part whole = frequent.is_crowded
                           ? of_domains.Whole(frequent.domains, least_support())
                           : of_list.Whole();
    if (whole.support < least_support() || job_.context.stopped()) return false;

    const PartJob parts = {job_.columns, pattern, cutter, job_.context,
                           least_support};
    subgraph::Domains& reach = frequent.domains;
    reach.Clear();
    Mutex mutex;
    const auto report = [&](const Part& part, const Intervals& intervals) {
      job_.Offer(parts, part, intervals);
      const MutexLock lock(mutex);
      reach.AddAll(part.images);
    };
    if (reports) SearchParts(parts, whole, frequent.stretch, report);
    if (grows && (is_shared || !reports)) AddReach(parts, whole, reach);
    frequent.support = reach.LeastCount();
    return frequent.support > 0;
  }

 private:
  // While there are few occurrences for each image, a list is quicker to cut.
  static bool ListIfFew(const subgraph::Frequent& frequent,
                        subgraph::ImageCounter& counter,
                        subgraph::Listed& listed) {
    constexpr uint64_t kStepsPerImage = 8;
    uint64_t steps = 0;
    for (uint32_t u = 0; u < frequent.pattern.size(); ++u)
      steps += kStepsPerImage * frequent.domains[u].Count();
    return counter.List(frequent.domains, steps, listed.images);
  }

  const Job& job_;
  WorkerLocal<DomainCutter::Worker> workers_;
};

// FAG-gSpan: each frequent pattern's occurrences are clustered afresh.
class OnLists final : public subgraph::ListedVisitor {
 public:
  explicit OnLists(const Job& job) : job_(job) {}

  bool Wants(uint64_t support) const override {
    return support >= job_.LeastSupport();
  }

  void Visit(const subgraph::Listed& listed,
             absl::FunctionRef<bool(uint64_t)> /*is_covered*/) override {
    const PatternOptions& options = job_.options.patterns;
    if (subgraph::EdgeCount(listed.pattern) < options.min_edges) return;
    ListCutter cutter(job_.columns.graph, job_.context, listed,
                      job_.options.density == Density::kOccurrences);
    const auto least_support = [this] { return job_.LeastSupport(); };
    const PartJob parts = {job_.columns, listed.pattern, cutter, job_.context,
                           least_support};
    const Part whole = cutter.Whole();
    if (job_.context.stopped()) return;
    SearchParts(parts, whole, Stretch(),
                [&](const Part& part, const Intervals& intervals) {
                  job_.Offer(parts, part, intervals);
                });
  }

 private:
  const Job& job_;
};

absl::Status Search(const Job& job) {
  const PatternOptions& options = job.options.patterns;
  if (job.context.options().method == Method::kFast &&
      job.options.density == Density::kVertices) {
    OnDomains visitor(job);
    return WalkByLevels(job.columns.graph, options, /*exact_support=*/false,
                        job.context, visitor);
  }
  OnLists visitor(job);
  return WalkByGspan(
      job.columns.graph, options, job.context, visitor,
      "take `density` vertices with `method` fast, which never lists them");
}

}  // namespace
}  // namespace quantitative

absl::Status CheckQuantitative(const Graph& graph,
                               const QuantitativeOptions& options,
                               const SearchOptions& search) {
  LODE_RETURN_IF_ERROR(RequireAttributes(graph));
  if (options.patterns.whole_rings || !options.patterns.containing.empty())
    return InvalidArgument(
        "`whole_rings` and `containing` are for `subgraphs`");
  if (options.min_points == 0)
    return InvalidArgument("`min_points` must be at least 1");
  LODE_RETURN_IF_ERROR(subgraph::CheckPatternOptions(
      options.patterns, search, options.patterns.KeepsDirections(graph)));
  return quantitative::ResolveDeltas(graph, options.deltas).status();
}

absl::Status MineQuantitative(const Graph& graph,
                              const QuantitativeOptions& options,
                              SearchContext& context,
                              const Sink<QuantitativePattern>& sink) {
  LODE_RETURN_IF_ERROR(CheckQuantitative(graph, options, context.options()));
  if (IsShortList(context.options()) ||
      (NeedsCovers(context.options()) && !options.patterns.with_cover)) {
    QuantitativeOptions covered = options;
    covered.patterns.with_cover = true;
    return ShortList(
        context, sink, /*first_pool=*/64,
        [&](SearchContext& pass, const Sink<QuantitativePattern>& pool) {
          return MineQuantitative(graph, covered, pass, pool);
        });
  }
  LODE_ASSIGN_OR_RETURN(
      const std::vector<double> deltas,
      quantitative::ResolveDeltas(graph, options.deltas,
                                  options.patterns.ignore_directions));
  Collector<QuantitativePattern> results(context, sink);
  LODE_RETURN_IF_ERROR(subgraph::SearchInRounds(
      graph, options.patterns, /*may_raise=*/true, context,
      [&](uint64_t support) {
        return results.Wants(static_cast<double>(support));
      },
      [&](const subgraph::Round& round) {
        const subgraph::RankedGraph ranked(
            graph, options.patterns.ignore_labels, round.least,
            {.ignore_directions = options.patterns.ignore_directions});
        const quantitative::Columns columns(ranked, deltas, options.min_points);
        return quantitative::Search(
            {columns, options, round.context, results, round.most});
      }));
  results.Finish();
  subgraph::ExplainIfEmpty(graph, options.patterns, context);
  if (context.EndedEmpty())
    context.Note(
        "a larger `delta`, or a lower `min_points`, makes ranges larger");
  return absl::OkStatus();
}

std::string Notation(const Graph& graph, const QuantitativePattern& found) {
  std::vector<std::string> suffixes;
  for (const std::vector<Interval>& intervals : found.intervals) {
    std::vector<std::string> words;
    for (const auto& [attribute, min, max] : intervals) {
      words.push_back(
          fmt::format("{} {}", NotationWord(graph.attribute_names()[attribute]),
                      min + 0.0));
      if (max != min) words.back() += fmt::format("..{}", max + 0.0);
    }
    suffixes.push_back(fmt::format("{{{}}}", fmt::join(words, ", ")));
  }
  return Notation(graph, found.subgraph.pattern, suffixes);
}

}  // namespace lode
