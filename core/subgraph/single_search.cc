#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>
#include <vector>

#include "base/afford.h"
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
    const PatternOptions& options = job_.options.patterns;
    // The likeliest go first. To close a cycle is dear, and seldom succeeds.
    std::vector<std::pair<uint64_t, Growth>> tries;
    const auto add = [&](const std::vector<Growth>& growths) {
      for (const Growth& growth : growths) {
        const auto [from, to, label] = growth.edge;
        const bool is_leaf = to == pattern.size();
        if (is_leaf && frequent.domains.owner(from) != from) continue;
        const uint64_t bound = openings.Bound(growth);
        if (bound >= support)
          Append(tries, {bound << (is_leaf ? 32 : 0), growth});
      }
    };
    add(Reciprocations(job_.graph, pattern, options, types_at));
    add(AllGrowths(job_.graph, pattern, options, types_at));
    std::ranges::sort(tries, std::greater());
    return std::ranges::any_of(
        std::views::values(tries), [&](const Growth& growth) {
          counter.working().LoadGrown(Grown(pattern, growth), {},
                                      frequent.domains, growth.edge);
          return counter.Count(support, support) > 0;
        });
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
