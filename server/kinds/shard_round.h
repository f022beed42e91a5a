#ifndef LODE_SERVER_KINDS_SHARD_ROUND_H_
#define LODE_SERVER_KINDS_SHARD_ROUND_H_

#include <absl/status/statusor.h>

#include "lode/v1/job.pb.h"
#include "server/kinds/miner.h"

namespace lode {

// The miner of `spec`, made to do the `round` of its shard.
absl::StatusOr<Miner> InRound(const v1::JobSpec& spec, const Miner& miner);

}  // namespace lode

#endif  // LODE_SERVER_KINDS_SHARD_ROUND_H_
