// The branches that a shard hands back, and that another is given.

#ifndef LODE_SERVER_KINDS_LIMBS_H_
#define LODE_SERVER_KINDS_LIMBS_H_

#include <absl/status/status.h>
#include <google/protobuf/repeated_ptr_field.h>

#include "core/search/portion.h"
#include "lode/v1/job.pb.h"

namespace lode {

using Limbs = google::protobuf::RepeatedPtrField<v1::Limb>;

Portion PortionOf(const Limbs& limbs);
void EncodeLimbs(const Portion& portion, Limbs& limbs);

// Whether the job takes limbs, or may hand some back.
bool IsPiece(const v1::JobSpec& spec);
// For a spec that has its defaults.
absl::Status CheckPiece(const v1::JobSpec& spec);

}  // namespace lode

#endif  // LODE_SERVER_KINDS_LIMBS_H_
