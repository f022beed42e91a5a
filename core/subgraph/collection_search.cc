#include "base/afford.h"
#include "core/subgraph/collection/walk.h"
#include "core/subgraph/searches.h"

namespace lode::subgraph {
namespace {

class CollectionReporter final : public CollectionVisitor {
 public:
  explicit CollectionReporter(Reporter& reporter) : reporter_(reporter) {}

  bool Wants(uint64_t support) const override {
    return reporter_.Wants(support);
  }

  bool WantsWithin(Judge::Graphs graphs) const override {
    const Judge* const judge = reporter_.judge();
    return judge == nullptr || judge->WantsWithin(graphs);
  }

  void Visit(const Supported& found) override {
    if (!reporter_.Considers(found.pattern, found.support)) return;
    Judge* const judge = reporter_.judge();
    if (judge != nullptr && !judge->Considers(found.graphs)) return;
    const uint64_t covering = reporter_.CoveringSupport(found.support);
    if (covering > 0 && found.is_covered(covering)) return;
    reporter_.Report(found.pattern, found.support, found.locate,
                     [&](std::vector<uint32_t>& cover) {
                       MakeRoom(cover, found.support);
                       cover.assign(found.graphs().begin(),
                                    found.graphs().end());
                     });
  }

 private:
  Reporter& reporter_;
};

}  // namespace

absl::Status SearchCollection(const Job& job) {
  CollectionReporter visitor(job.reporter);
  WalkMemory fresh;
  WalkCollection({job.graph, job.options.patterns, job.context,
                  job.options.keep != SubgraphOptions::Keep::kAll,
                  job.sightings, job.memory != nullptr ? *job.memory : fresh},
                 visitor);
  return absl::OkStatus();
}

}  // namespace lode::subgraph
