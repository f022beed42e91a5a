#ifndef LODE_SERVER_RPC_SERVICES_H_
#define LODE_SERVER_RPC_SERVICES_H_

#include <memory>

#include <grpcpp/impl/service_type.h>

#include "server/datasets/catalog.h"
#include "server/jobs/job_queue.h"

namespace lode {

// The argument must outlive the service.
std::unique_ptr<grpc::Service> MakeDatasetService(Catalog& catalog);
std::unique_ptr<grpc::Service> MakeMiningService(JobQueue& jobs);

}  // namespace lode

#endif  // LODE_SERVER_RPC_SERVICES_H_
