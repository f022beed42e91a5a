#include "core/quantitative/quantitative.h"

#include <fmt/ranges.h>

#include "base/status.h"
#include "core/findings/short_list.h"
#include "core/graph/needs.h"
#include "core/pattern/gspan.h"
#include "core/pattern/notation.h"
#include "core/pattern/thresholds.h"
#include "core/quantitative/deltas.h"
#include "core/quantitative/part_search.h"
#include "core/quantitative/results.h"
#include "core/subgraph/single/walk.h"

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
class OnDomains final : public subgraph::PatternVisitor {
 public:
  explicit OnDomains(const Job& job) : job_(job) {}

  uint64_t LeastSupport() const override { return job_.LeastSupport(); }

  bool Narrow(subgraph::FrequentPattern& frequent,
              subgraph::ImageCounter& counter) override {
    if (!job_.options.patterns.HasRoom(frequent.pattern, /*new_vertex=*/false))
      return Reports(frequent.pattern);
    subgraph::Domains reach(graph_, frequent.pattern,
                            frequent.domains.Owners());
    reach.Clear();
    frequent.is_crowded = WithWhole(
        frequent, counter, [&](const PartJob& parts, const Part& whole) {
          AddReach(parts, whole, reach);
        });
    frequent.domains = subgraph::PackedDomains(reach);
    frequent.support = reach.LeastCount();
    return frequent.support > 0;
  }

  bool explores() const override { return true; }

  void Report(const subgraph::FrequentPattern& frequent, Branch& branch,
              subgraph::ImageCounter& counter) override {
    if (!Reports(frequent.pattern)) return;
    WithWhole(frequent, counter, [&](const PartJob& parts, const Part& whole) {
      SearchParts(
          parts, whole, branch, [this] { return LeastSupport(); },
          [&](const Part& part, const Intervals& intervals) {
            job_.Offer(parts, part, intervals);
          });
    });
  }

 private:
  bool Reports(const Pattern& pattern) const {
    return subgraph::EdgeCount(pattern) >= job_.options.patterns.min_edges;
  }

  // Calls `search(parts, whole)` with all occurrences within the domains, if
  // they are frequent. Returns whether they were too many to list.
  template <typename Search>
  bool WithWhole(const subgraph::FrequentPattern& frequent,
                 subgraph::ImageCounter& counter, Search search) {
    const Pattern& pattern = frequent.pattern;
    const subgraph::Domains domains = frequent.domains.Unpack(graph_, pattern);
    subgraph::Listed listed = {pattern};
    const bool is_crowded =
        frequent.is_crowded || !ListIfFew(domains, counter, listed);
    ListCutter of_list(graph_, job_.context, listed, /*weighs=*/false);
    DomainCutter of_domains(graph_, job_.context, pattern, workers_);
    Cutter& cutter = is_crowded ? static_cast<Cutter&>(of_domains) : of_list;
    const Part whole = is_crowded ? of_domains.Whole(domains, LeastSupport())
                                  : of_list.Whole();
    // A top's floor moves, and so must not shape the parts.
    const auto least_support = [this] { return graph_.min_support; };
    if (whole.support >= LeastSupport() && !job_.context.stopped()) {
      search({job_.columns, pattern, cutter, job_.context, least_support},
             whole);
    }
    return is_crowded;
  }

  // While there are few occurrences for each image, a list is quicker to cut.
  static bool ListIfFew(const subgraph::Domains& domains,
                        subgraph::ImageCounter& counter,
                        subgraph::Listed& listed) {
    constexpr uint64_t kStepsPerImage = 8;
    uint64_t steps = 0;
    for (uint32_t u = 0; u < domains.size(); ++u)
      steps += kStepsPerImage * domains[u].Count();
    counter.SetPattern(listed.pattern);
    return counter.List(domains, steps, listed.images);
  }

  const Job& job_;
  const subgraph::RankedGraph& graph_ = job_.columns.graph;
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
    WalkSingleGraph(job.columns.graph, options, /*exact_support=*/false,
                    job.context, visitor);
    return absl::OkStatus();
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
