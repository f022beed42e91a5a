// Internal: not part of Lode's public interface.

// What `class` adds to a job of subgraphs.

#ifndef LODE_SERVER_KINDS_CLASSES_H_
#define LODE_SERVER_KINDS_CLASSES_H_

#include <optional>

#include <absl/status/statusor.h>

#include "core/classes/classes.h"
#include "lode/v1/job.pb.h"
#include "server/kinds/miner.h"

namespace lode {

// None for a job with no class. Fills in the defaults.
absl::StatusOr<std::optional<ClassOptions>> ClassOptionsOf(
    v1::SubgraphsParameters& parameters, bool has_top);

// MineClasses(), with its summary told to the job.
absl::Status MineClassesFor(const Mining& job, ClassJobOptions options,
                            const Sink<FrequentSubgraph>& sink);

void EncodeEvidence(const ClassEvidence& evidence, v1::Pattern& out);

}  // namespace lode

#endif  // LODE_SERVER_KINDS_CLASSES_H_
