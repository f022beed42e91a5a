#ifndef LODE_SERVER_PLANNING_EXPLORE_H_
#define LODE_SERVER_PLANNING_EXPLORE_H_

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "lode/v1/dataset.pb.h"
#include "lode/v1/planning.pb.h"
#include "server/planning/climb.h"

namespace lode {

// Chooses the question that suits the dataset, and the most thorough job for it
// that can be tried and then run within the request's time.
absl::StatusOr<v1::Exploration> Explore(
    const v1::ExploreDatasetRequest& request, const v1::Dataset& dataset,
    const Graph& graph, TryJob try_job);

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_EXPLORE_H_
