#ifndef LODE_SERVER_JOBS_SHARING_H_
#define LODE_SERVER_JOBS_SHARING_H_

#include <memory>

#include "lode/v1/sharing.pb.h"
#include "server/jobs/miner.h"

namespace lode {

// These fill in the parameters' defaults.
std::unique_ptr<Miner> MakeMiner(v1::IssParameters& parameters);
std::unique_ptr<Miner> MakeMiner(v1::IssSetsParameters& parameters);

}  // namespace lode

#endif  // LODE_SERVER_JOBS_SHARING_H_
