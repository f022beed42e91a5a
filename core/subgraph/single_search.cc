#include <algorithm>

#include "core/pattern/focus.h"
#include "core/pattern/growths.h"
#include "core/subgraph/searches.h"
#include "core/subgraph/single/levels.h"

namespace lode::subgraph {
namespace {

class ReportingVisitor final : public LevelVisitor {
 public:
  explicit ReportingVisitor(const Job& job) : job_(job) {}

  uint64_t LeastSupport() const override {
    return job_.reporter.LeastSupport();
  }

  bool Visit(Frequent& frequent, ImageCounter& counter) override {
    if (job_.options.keep == SubgraphOptions::Keep::kAll &&
        IsWanted(frequent)) {
      Report(frequent, counter);
    }
    return true;
  }

  void Leave(const Frequent& frequent, bool saw_all,
             ImageCounter& counter) override {
    const uint64_t covering = job_.reporter.CoveringSupport(frequent.support);
    if (covering == 0 || !IsWanted(frequent) || frequent.best_child >= covering)
      return;
    const auto is_covered = [&](auto list_growths) {
      return IsCovered(
          frequent,
          list_growths(job_.graph, frequent.pattern, job_.options.patterns),
          covering, counter);
    };
    // An opposite edge leaves a pattern in its level, so it has no such child.
    if (!is_covered(Reciprocations) && (saw_all || !is_covered(AllGrowths)))
      Report(frequent, counter);
  }

 private:
  bool IsWanted(const Frequent& frequent) {
    return frequent.is_owned() &&
           job_.reporter.Considers(frequent.pattern, frequent.support) &&
           focus_.Get(job_.graph, job_.options.patterns, job_.context)
               .HasAll(frequent.pattern);
  }

  bool IsCovered(const Frequent& frequent, const std::vector<Growth>& growths,
                 uint64_t support, ImageCounter& counter) const {
    const Pattern& pattern = frequent.pattern;
    return std::ranges::any_of(growths, [&](const Growth& growth) {
      const Pattern grown = Grown(pattern, growth);
      Domains domains(job_.graph, grown);
      for (uint32_t u = 0; u < pattern.size(); ++u)
        domains[u].KeepCommon(frequent.domains[u]);
      counter.SetPattern(grown);
      return counter.Count(domains, support, support) > 0;
    });
  }

  void Report(const Frequent& frequent, ImageCounter& counter) {
    job_.reporter.Report(
        frequent.pattern, frequent.support,
        [&](std::vector<uint32_t>& located) {
          counter.SetPattern(frequent.pattern);
          counter.Locate(frequent.domains, located);
        },
        [&](std::vector<uint32_t>& cover) {
          Domains images = frequent.domains.Copy();
          counter.SetPattern(frequent.pattern);
          counter.Count(images, 1, ImageCounter::kAllImages);
          cover = images.Originals(job_.graph);
        });
  }

  const Job& job_;
  WorkerLocal<FocusCheck> focus_;
};

}  // namespace

absl::Status SearchSingleGraph(const Job& job) {
  ReportingVisitor visitor(job);
  return WalkByLevels(job.graph, job.options.patterns,
                      job.options.exact_support, job.context, visitor);
}

}  // namespace lode::subgraph
