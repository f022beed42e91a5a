#ifndef LODE_CORE_QUANTITATIVE_RESULTS_H_
#define LODE_CORE_QUANTITATIVE_RESULTS_H_

#include <string>

#include <absl/container/flat_hash_set.h>

#include "base/mutex.h"
#include "core/quantitative/part_search.h"
#include "core/quantitative/quantitative.h"
#include "core/search/collector.h"

namespace lode::quantitative {

// Hands on one pattern's results, each once up to isomorphism. Thread-safe.
class PatternResults {
 public:
  PatternResults(const subgraph::RankedGraph& graph, const Pattern& pattern,
                 bool where, Collector<QuantitativePattern>& results)
      : graph_(graph), pattern_(pattern), where_(where), results_(results) {}

  void Add(const Part& part, const Intervals& intervals, Cutter& cutter);

 private:
  bool IsNew(const QuantitativePattern& result);

  const subgraph::RankedGraph& graph_;
  const Pattern& pattern_;
  const bool where_;
  Collector<QuantitativePattern>& results_;

  Mutex mutex_;
  absl::flat_hash_set<std::string> seen_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_RESULTS_H_
