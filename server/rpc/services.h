#ifndef LODE_SERVER_RPC_SERVICES_H_
#define LODE_SERVER_RPC_SERVICES_H_

#include <filesystem>
#include <memory>

#include <grpcpp/impl/service_type.h>

#include "lode/v1/admin_service.pb.h"
#include "server/datasets/catalog.h"
#include "server/jobs/job_queue.h"
#include "server/planning/planner.h"
#include "server/results/result_pages.h"
#include "server/rpc/gate.h"
#include "server/store/database.h"
#include "server/telemetry/metrics.h"

namespace lode {

// The references must outlive the service.
std::unique_ptr<grpc::Service> MakeAdminService(
    const Gate& gate, v1::Server about, Database& database,
    std::filesystem::path backup_dir);
std::unique_ptr<grpc::Service> MakeDatasetService(const Gate& gate,
                                                  Catalog& catalog);
std::unique_ptr<grpc::Service> MakeMiningService(
    const Gate& gate, JobQueue& jobs, ResultPages& pages, Planner& planner,
    Metrics& metrics, size_t max_streams);

}  // namespace lode

#endif  // LODE_SERVER_RPC_SERVICES_H_
