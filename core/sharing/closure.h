#ifndef LODE_CORE_SHARING_CLOSURE_H_
#define LODE_CORE_SHARING_CLOSURE_H_

// The fast method: prefix-preserving closure extension over edges.
//
// Each edge gets the items common to its ends. A branch holds the edges that
// have all its shared items, and an order on its open items. Its child for open
// item x keeps the edges with x, split into components; only the items after x
// stay open there. A component that also shares an item which is no longer open
// is a duplicate: the branch for that item reaches it. So each result is found
// once, with no table, and branches are independent.
//
// For `iss` each large component goes on alone. For `iss-sets` they go on
// together, and share what all of them share.

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/context.h"
#include "core/sharing/iss.h"

namespace lode {

// These two go by the thresholds alone.
void FindIssByClosure(const Graph& graph, const IssOptions& options,
                      SearchContext& context, Collector<Iss>& results);

void FindIssSetsByClosure(const Graph& graph, const IssSetsOptions& options,
                          SearchContext& context, Collector<IssSet>& results);

}  // namespace lode

#endif  // LODE_CORE_SHARING_CLOSURE_H_
