#ifndef LODE_SERVER_DATASETS_ITEM_DISTANCES_H_
#define LODE_SERVER_DATASETS_ITEM_DISTANCES_H_

#include <absl/status/statusor.h>

#include "lode/v1/dataset_service.pb.h"
#include "server/datasets/catalog.h"

namespace lode {

absl::StatusOr<v1::GetItemDistancesResponse> GetItemDistances(
    Catalog& catalog, const v1::GetItemDistancesRequest& request);

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_ITEM_DISTANCES_H_
