#ifndef LODE_SERVER_DATASETS_REPORT_H_
#define LODE_SERVER_DATASETS_REPORT_H_

#include "core/graph/graph.h"
#include "lode/v1/dataset.pb.h"

namespace lode {

// Fills in what helps a user to choose thresholds: the counts, the commonest
// names, and the attributes' ranges.
void Describe(const Graph& graph, v1::Dataset& dataset);

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_REPORT_H_
