// Internal: not part of Lode's public interface.

#ifndef LODE_SERVER_JOBS_PATTERN_SOURCE_H_
#define LODE_SERVER_JOBS_PATTERN_SOURCE_H_

#include <functional>
#include <memory>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "lode/v1/job.pb.h"
#include "server/datasets/catalog.h"
#include "server/store/job_store.h"

namespace lode {

// Loads the patterns of a match, as a collection.
using PatternSource =
    std::function<absl::StatusOr<std::shared_ptr<const Graph>>()>;

// Checks that they are there, and keeps their dataset from being deleted. For a
// job of another kind it is empty. The references must outlive it.
absl::StatusOr<PatternSource> OpenPatterns(const v1::JobSpec& spec,
                                           Catalog& catalog,
                                           const JobStore& store);

}  // namespace lode

#endif  // LODE_SERVER_JOBS_PATTERN_SOURCE_H_
