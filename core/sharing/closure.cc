#include "core/sharing/closure.h"

#include <type_traits>

#include "core/search/parallel.h"
#include "core/sharing/plan.h"
#include "core/sharing/scorer.h"
#include "core/sharing/unfolder.h"

namespace lode {
namespace sharing {
namespace {

template <typename Result>
class CollectingReporter final : public Reporter {
 public:
  using Make = Result& (Unfolder::*)(Describe);

  CollectingReporter(const Graph& graph, Scorer& scorer,
                     Collector<Result>& results, Make make)
      : graph_(graph), scorer_(scorer), results_(results), make_(make) {}

  bool Wants(uint64_t weight) const override {
    return results_.Wants(scorer_.Bound(weight));
  }

  bool Screen(uint64_t weight, ListItems list_items) override {
    return scorer_.MayPass(results_.floor(), weight, list_items);
  }

  void Report(Describe describe) override {
    results_.Add([&]() -> const Result& {
      Result& result = (unfolders_.Get(graph_).*make_)(describe);
      scorer_.Score(result);
      return result;
    });
  }

 private:
  const Graph& graph_;
  Scorer& scorer_;
  Collector<Result>& results_;
  Make make_;
  WorkerLocal<Unfolder> unfolders_;
};

template <typename Result>
void FindByThresholds(const Graph& graph, const IssOptions& options,
                      uint32_t min_subgraphs, SearchContext& context,
                      Collector<Result>& results) {
  const IssOptions thresholds = {options.min_items, options.min_edges};
  const Plan plan = {graph, thresholds, std::is_same_v<Result, IssSet>,
                     min_subgraphs};
  Scorer scorer(plan, nullptr, nullptr);
  FindByClosure(plan, scorer, context, results);
}

}  // namespace

void FindByClosure(const Plan& plan, Scorer& scorer, SearchContext& context,
                   Collector<Iss>& results) {
  CollectingReporter<Iss> reporter(plan.graph, scorer, results,
                                   &Unfolder::MakeIss);
  SearchByClosure(plan, {}, context, reporter);
}

void FindByClosure(const Plan& plan, Scorer& scorer, SearchContext& context,
                   Collector<IssSet>& results) {
  CollectingReporter<IssSet> reporter(plan.graph, scorer, results,
                                      &Unfolder::MakeIssSet);
  SearchByClosure(plan, {}, context, reporter);
}

}  // namespace sharing

void FindIssByClosure(const Graph& graph, const IssOptions& options,
                      SearchContext& context, Collector<Iss>& results) {
  sharing::FindByThresholds(graph, options, 1, context, results);
}

void FindIssSetsByClosure(const Graph& graph, const IssSetsOptions& options,
                          SearchContext& context, Collector<IssSet>& results) {
  sharing::FindByThresholds(graph, options.subgraphs, options.min_subgraphs,
                            context, results);
}

}  // namespace lode
