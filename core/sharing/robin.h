#ifndef LODE_CORE_SHARING_ROBIN_H_
#define LODE_CORE_SHARING_ROBIN_H_

// ROBIN (Fukuzaki, Seki, Kashima and Sese), the published method for
// `iss-sets`.
//
// COIN fills a table with every large ISS, and a prefix tree indexes them by
// itemset. The set for an itemset is the ISSes that share it, less those inside
// another (the paper's theorem 2). The table's own itemsets give the explicit
// sets. Their intersections give the implicit ones (theorem 3), and an itemset
// that was met before is not followed again (property 2).

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/context.h"
#include "core/sharing/iss.h"

namespace lode {

void FindIssSetsByRobin(const Graph& graph, const IssSetsOptions& options,
                        SearchContext& context, Collector<IssSet>& results);

}  // namespace lode

#endif  // LODE_CORE_SHARING_ROBIN_H_
