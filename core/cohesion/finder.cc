#include "core/cohesion/finder.h"

#include <algorithm>
#include <atomic>
#include <limits>

#include "core/cohesion/rules.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

class ItemsetReporter final : public Reporter {
 public:
  ItemsetReporter(const Finder& finder, Collector<CohesiveItemset>& results)
      : census_(finder.census), shuffled_(finder.shuffled), results_(results) {}

  bool Wants(double cohesion) const override {
    return shuffled_ != nullptr || results_.Wants(cohesion);
  }

  void Report(const Stem& stem, std::span<const Rank> additions) override {
    if (results_.CountAtOnce(additions.size())) return;
    if (shuffled_ != nullptr) return ReportByLift(*shuffled_, stem, additions);
    for (const Rank y : additions) {
      if (!Wants(stem.With(y).score()) || results_.context().stopped()) return;
      results_.Add([&]() -> const CohesiveItemset& { return Make(stem, y); });
    }
  }

 private:
  void ReportByLift(const ShuffledSums& shuffled, const Stem& stem,
                    std::span<const Rank> additions) {
    double within = 0;
    for (const Rank x : stem.items) within += shuffled.From(x, stem.items);
    for (const Rank y : additions) {
      double distance = within + shuffled.From(y, stem.items);
      for (const Rank x : stem.items) distance += shuffled.Between(x, y);
      const double lift = shuffled.LiftOf(distance, stem.With(y).distance);
      if (!results_.Wants(lift)) continue;
      results_.Add([&]() -> const CohesiveItemset& {
        CohesiveItemset& set = Make(stem, y);
        set.lift = {.value = lift, .is_score = true};
        return set;
      });
    }
  }

  CohesiveItemset& Make(const Stem& stem, Rank y) {
    CohesiveItemset& set = sets_.Get();
    set.items.assign(stem.items.begin(), stem.items.end());
    set.items.push_back(y);
    std::ranges::sort(set.items, {}, [&](Rank x) { return census_.items[x]; });
    set.frequencies.clear();
    for (ItemId& item : set.items) {
      set.frequencies.push_back(
          static_cast<uint32_t>(census_.frequencies[item]));
      item = census_.items[item];
    }
    set.cohesion = stem.With(y).score();
    return set;
  }

  const Census& census_;
  const ShuffledSums* const shuffled_;
  Collector<CohesiveItemset>& results_;
  WorkerLocal<CohesiveItemset> sets_;
};

class RuleReporter final : public Reporter {
 public:
  explicit RuleReporter(const RuleMaker::Job& job) : job_(job) {}

  // A rule can be far more confident than its itemset is cohesive.
  bool Wants(double /*cohesion*/) const override { return true; }

  void Report(const Stem& stem, std::span<const Rank> additions) override {
    if (!met_any()) met_any_ = true;
    makers_.Get(job_).AddRulesOf(stem, additions);
  }

  bool met_any() const { return met_any_.load(std::memory_order_relaxed); }

 private:
  const RuleMaker::Job job_;
  WorkerLocal<RuleMaker> makers_;
  std::atomic<bool> met_any_ = false;
};

void Search(const Problem& problem, SearchContext& context,
            Reporter& reporter) {
  Branch root(context, context.work_left());
  const bool by_fci = context.options().method == Method::kPublished ||
                      !problem.required.empty();
  (by_fci ? SearchByFci : SearchInReverse)(problem, root, context, reporter);
}

// The search from a focus cannot prune by a top that is filling, and the
// reverse search goes very deep before a short list's large pool is full. So
// this finds, by bisection, a cohesion that enough itemsets reach, and not many
// more.
double CohesionOfTop(const Finder& finder, const SearchContext& context) {
  constexpr int kSteps = 14;
  const SearchOptions& search = context.options();
  const uint64_t many = 8 * std::min(search.top, uint64_t{1} << 56);
  const auto count_at = [&](double cohesion) {
    Problem problem = finder.problem;
    problem.min_cohesion = cohesion;
    SearchContext probe({.max_results = many, .sieve = search.sieve}, &context);
    const Sink<CohesiveItemset> none;
    Collector<CohesiveItemset> results(probe, none);
    ItemsetReporter reporter(finder, results);
    Search(problem, probe, reporter);
    return probe.results();
  };
  double low = finder.problem.min_cohesion;
  double high = finder.problem.max_cohesion;
  uint64_t at_low = count_at(low);
  for (int step = 0; step < kSteps && at_low == many && !context.stopped();
       ++step) {
    const double middle = (low + high) / 2;
    if (const uint64_t count = count_at(middle); count < search.top) {
      high = middle;
    } else {
      low = middle;
      at_low = count;
    }
  }
  return low;
}

}  // namespace

void Finder::Find(SearchContext& context, const Sink<CohesiveItemset>& sink) {
  Problem raised = problem;
  const SearchOptions& search = context.options();
  if (search.top > 0 && shuffled == nullptr &&
      (!problem.required.empty() || search.sieve != nullptr)) {
    raised.min_cohesion = CohesionOfTop(*this, context);
  }
  Collector<CohesiveItemset> results(context, sink);
  ItemsetReporter reporter(*this, results);
  Search(raised, context, reporter);
  results.Finish();
}

void Finder::Find(SearchContext& context, const Sink<Rule>& sink) {
  Collector<Rule> results(context, sink);
  RuleReporter reporter(
      {census, sums, min_confidence, context, results, shuffled});
  Search(problem, context, reporter);
  results.Finish();
  met_itemsets |= reporter.met_any();
}

}  // namespace lode::cohesion
