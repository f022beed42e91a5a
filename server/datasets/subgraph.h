#ifndef LODE_SERVER_DATASETS_SUBGRAPH_H_
#define LODE_SERVER_DATASETS_SUBGRAPH_H_

#include <absl/status/statusor.h>

#include "lode/v1/dataset_service.pb.h"
#include "server/datasets/catalog.h"

namespace lode {

// One page of the subgraph that the request's vertices induce.
absl::StatusOr<v1::GetSubgraphResponse> GetSubgraph(
    Catalog& catalog, const v1::GetSubgraphRequest& request);

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_SUBGRAPH_H_
