#ifndef LODE_CORE_COHESION_RULES_H_
#define LODE_CORE_COHESION_RULES_H_

#include <span>
#include <vector>

#include "core/cohesion/census.h"
#include "core/cohesion/cohesion.h"
#include "core/cohesion/lift.h"
#include "core/cohesion/matrix.h"
#include "core/cohesion/search.h"
#include "core/findings/collector.h"

namespace lode::cohesion {

// Lists an itemset's confident rules. For one thread.
//
// A body's frequency and distance are sums over its items (the paper's equation
// 2), so a rule is confident exactly when its body's margins,
// (size - 1) * n(x) - c * distance(x), sum to 0 or more. With the items in
// falling order of margin, a body that cannot get there is never begun.
class RuleMaker {
 public:
  struct Job {
    const Census& census;
    const Matrix& sums;
    double min_confidence;  // With the tolerance taken off.
    const SearchContext& context;
    Collector<Rule>& results;
    const ShuffledSums* shuffled = nullptr;  // To rank by lift.
  };

  explicit RuleMaker(const Job& job) : job_(job) {}

  // Of the stem with each one of `additions`.
  void AddRulesOf(const Stem& stem, std::span<const Rank> additions);

 private:
  struct Member {
    ItemId item;
    double frequency;
    double distance;
    double margin;
    double margin_to_come;  // The positive ones after it.
    bool in_body;
    double shuffled;  // Its distance in all shuffles, to rank by lift.
  };

  void AddRulesOfItems(double c, double cohesion);
  void Extend(size_t first, size_t body_size, const Totals& body, double margin,
              double shuffled);
  const Rule& MakeRule(double confidence, double score);

  const Job job_;
  std::vector<Rank> items_;
  // Beside the stem's items: the most distance to one more item that leaves a
  // margin, times c.
  std::vector<double> slacks_;
  std::vector<Member> members_;
  Rule rule_;
};

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_RULES_H_
