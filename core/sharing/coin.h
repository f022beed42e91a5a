#ifndef LODE_CORE_SHARING_COIN_H_
#define LODE_CORE_SHARING_COIN_H_

// COIN (Seki and Sese), the published method for `iss`.
//
// A depth-first search grows a subgraph from a vertex, a neighbour at a time,
// and the itemset shrinks as it goes: this is the DFS itemset tree. The visited
// itemset table holds, for each vertex, the itemsets with which a finished
// subtree began there. Coming to a vertex with a subset of one of them can lead
// to nothing new (the paper's theorem 1).
//
// The paper keeps one table for the whole tree. Here each root has its own, in
// which the earlier roots count as visited with all their items. So roots can
// run in parallel, and an itemset is a bit set over its root's items.

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/branch.h"
#include "core/search/context.h"
#include "core/sharing/iss.h"

namespace lode {

void FindIssByCoin(const Graph& graph, const IssOptions& options, Branch& root,
                   SearchContext& context, Collector<Iss>& results);

}  // namespace lode

#endif  // LODE_CORE_SHARING_COIN_H_
