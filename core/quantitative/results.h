#ifndef LODE_CORE_QUANTITATIVE_RESULTS_H_
#define LODE_CORE_QUANTITATIVE_RESULTS_H_

#include "core/findings/collector.h"
#include "core/quantitative/part_search.h"
#include "core/quantitative/quantitative.h"

namespace lode::quantitative {

// Puts one of the job's results in the user's terms, and hands it on.
void Report(const PartJob& job, const Part& part, const Intervals& intervals,
            bool where, Collector<QuantitativePattern>& results,
            bool with_cover = false);

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_RESULTS_H_
