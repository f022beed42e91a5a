#include <algorithm>

#include "core/pattern/focus.h"
#include "core/pattern/growths.h"
#include "core/subgraph/searches.h"
#include "core/subgraph/single/openings.h"
#include "core/subgraph/single/walk.h"
#include "core/subgraph/single/working_domains.h"

namespace lode::subgraph {
namespace {

class ReportingVisitor final : public PatternVisitor {
 public:
  explicit ReportingVisitor(const Job& job) : job_(job) {}

  uint64_t LeastSupport() const override {
    return job_.reporter.LeastSupport();
  }

  void Report(const FrequentPattern& frequent, Branch& /*branch*/,
              ImageCounter& counter) override {
    if (!IsWanted(frequent) || IsCovered(frequent, counter)) return;
    WorkingDomains& working = counter.working();
    job_.reporter.Report(
        frequent.pattern, frequent.support,
        [&](std::vector<uint32_t>& located) {
          working.Load(frequent.pattern, frequent.domains);
          counter.Locate(located);
        },
        [&](std::vector<uint32_t>& cover) {
          working.Load(frequent.pattern, frequent.domains);
          counter.Count(1, ImageCounter::kAllImages);
          cover = working.domains().Originals(job_.graph);
        });
  }

 private:
  bool IsWanted(const FrequentPattern& frequent) {
    return job_.reporter.Considers(frequent.pattern, frequent.support) &&
           focus_.Get(job_.graph, job_.options.patterns, job_.context)
               .HasAll(frequent.pattern);
  }

  bool IsCovered(const FrequentPattern& frequent, ImageCounter& counter) const {
    const uint64_t support = job_.reporter.CoveringSupport(frequent.support);
    if (support == 0) return false;
    const Pattern& pattern = frequent.pattern;
    Openings openings(job_.graph, pattern, frequent.domains, support);
    const auto types_at = [&](uint32_t u) { return openings.TypesAt(u); };
    const auto covers = [&](const Growth& growth) {
      if (openings.Bound(growth) < support) return false;
      counter.working().LoadGrown(Grown(pattern, growth), {}, frequent.domains,
                                  growth.edge);
      return counter.Count(support, support) > 0;
    };
    const PatternOptions& options = job_.options.patterns;
    return std::ranges::any_of(
               Reciprocations(job_.graph, pattern, options, types_at),
               covers) ||
           std::ranges::any_of(
               AllGrowths(job_.graph, pattern, options, types_at), covers);
  }

  const Job& job_;
  WorkerLocal<FocusCheck> focus_;
};

}  // namespace

absl::Status SearchSingleGraph(const Job& job) {
  ReportingVisitor visitor(job);
  WalkSingleGraph(job.graph, job.options.patterns, job.options.exact_support,
                  job.context, visitor);
  return absl::OkStatus();
}

}  // namespace lode::subgraph
