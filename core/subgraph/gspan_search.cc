#include <algorithm>
#include <vector>

#include "base/afford.h"
#include "core/pattern/focus.h"
#include "core/pattern/gspan.h"
#include "core/pattern/rings.h"
#include "core/subgraph/collection/covering.h"
#include "core/subgraph/searches.h"

namespace lode::subgraph {
namespace {

class ListedReporter final : public ListedVisitor {
 public:
  explicit ListedReporter(const Job& job) : job_(job) {}

  bool Wants(uint64_t support) const override {
    return job_.reporter.Wants(support);
  }

  void Visit(const Listed& listed,
             absl::FunctionRef<bool(uint64_t)> is_covered) override {
    if (!job_.reporter.Considers(listed.pattern, listed.support)) return;
    Checks& checks = checks_.Get(job_);
    if (!checks.focus.HasAll(listed.pattern) ||
        !checks.rings.IsWhole(listed.pattern))
      return;
    const uint64_t covering = job_.reporter.CoveringSupport(listed.support);
    if (covering > 0 && (job_.options.patterns.whole_rings
                             ? IsCoveredByWhole(listed, covering, checks)
                             : is_covered(covering)))
      return;
    job_.reporter.Report(
        listed.pattern, listed.support,
        [&](std::vector<uint32_t>& located) {
          const std::vector<uint32_t>& graphs = job_.graph.graphs;
          for (size_t i = 0; i < listed.count(); ++i) {
            if (i > 0 && graphs[listed[i][0]] == graphs[listed[i - 1][0]])
              continue;
            MakeRoom(located, listed.pattern.size());
            located.insert(located.end(), listed[i].begin(), listed[i].end());
          }
        },
        [&](std::vector<uint32_t>& cover) {
          const RankedGraph& graph = job_.graph;
          MakeRoom(cover, listed.images.size());
          for (const uint32_t v : listed.images)
            cover.push_back(graph.is_collection ? graph.graphs[v]
                                                : graph.originals[v]);
          std::ranges::sort(cover);
          cover.erase(std::ranges::unique(cover).begin(), cover.end());
        });
  }

 private:
  struct Checks {
    explicit Checks(const Job& job)
        : focus(job.graph, job.options.patterns, job.context),
          rings(job.graph, job.options.patterns.max_ring_size),
          matcher(job.graph, job.context),
          covering(job.graph, job.options.patterns, matcher) {}

    FocusCheck focus;
    RingCheck rings;
    Matcher matcher;
    CoverCheck covering;
  };

  // The next larger pattern of whole rings may have many more edges.
  bool IsCoveredByWhole(const Listed& listed, uint64_t support,
                        Checks& checks) const {
    std::vector<uint32_t> graphs;
    for (size_t i = 0; i < listed.count(); ++i) {
      const uint32_t graph = job_.graph.graphs[listed[i][0]];
      if (graphs.empty() || graphs.back() != graph) Append(graphs, graph);
    }
    return checks.covering.IsCovered(listed.pattern, graphs, support);
  }

  const Job& job_;
  WorkerLocal<Checks> checks_;
};

}  // namespace

absl::Status SearchByGspan(const Job& job) {
  ListedReporter visitor(job);
  return WalkByGspan(job.graph, job.options.patterns, job.context, visitor,
                     "take `method` fast, which never lists them all");
}

}  // namespace lode::subgraph
