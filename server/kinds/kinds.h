// The miner of each kind of job. Each of these fills in the defaults.

#ifndef LODE_SERVER_KINDS_KINDS_H_
#define LODE_SERVER_KINDS_KINDS_H_

#include <absl/status/statusor.h>

#include "lode/v1/job.pb.h"
#include "server/kinds/miner.h"

namespace lode {

absl::StatusOr<Miner> MakeMiner(v1::IssParameters& parameters);
absl::StatusOr<Miner> MakeMiner(v1::IssSetsParameters& parameters);
absl::StatusOr<Miner> MakeMiner(v1::ItemsetsParameters& parameters);
absl::StatusOr<Miner> MakeMiner(v1::RulesParameters& parameters);

absl::StatusOr<Miner> MakeMiner(v1::SubgraphsParameters& parameters,
                                v1::Method method, bool has_top);
absl::StatusOr<Miner> MakeMiner(v1::QuantitativeParameters& parameters,
                                v1::Method method);
absl::StatusOr<Miner> MakeMiner(v1::MatchParameters& parameters);

}  // namespace lode

#endif  // LODE_SERVER_KINDS_KINDS_H_
