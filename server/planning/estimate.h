#ifndef LODE_SERVER_PLANNING_ESTIMATE_H_
#define LODE_SERVER_PLANNING_ESTIMATE_H_

#include <string_view>

#include <absl/status/statusor.h>

#include "lode/v1/planning.pb.h"
#include "server/planning/rehearsal.h"

namespace lode {

// Why no sample can tell of such a job. Empty if one can.
std::string_view WhyNoSample(const v1::JobSpec& spec);

// From samples alone, which take `seconds`.
absl::StatusOr<v1::Estimate> EstimateBySamples(const Rehearsal& rehearsal,
                                               double seconds);

// The same, but a job that takes no longer than `seconds` is counted.
absl::StatusOr<v1::Estimate> CountOrEstimate(const v1::JobSpec& spec,
                                             const Rehearsal& rehearsal,
                                             double seconds);

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_ESTIMATE_H_
