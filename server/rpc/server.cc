#include "server/rpc/server.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

#include <absl/synchronization/mutex.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include "base/status.h"
#include "base/words.h"
#include "core/search/parallel.h"
#include "grpc/health/v1/health.pb.h"
#include "server/datasets/requests.h"
#include "server/rpc/services.h"

namespace lode {
namespace {

constexpr std::string_view kSocketScheme = "unix:";
constexpr int kMinRunningJobs = 4;
constexpr uint64_t kMaxPort = 65535;
constexpr std::chrono::seconds kShutdownGrace(1);

bool IsSocketPath(const std::string& address) {
  return address.starts_with(kSocketScheme);
}

// gRPC would replace the socket of a server that is running.
bool IsAnswered(const std::string& path) {
  sockaddr_un name = {.sun_family = AF_UNIX};
  path.copy(name.sun_path, sizeof(name.sun_path) - 1);
  const int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
  const bool answered =
      connect(probe, reinterpret_cast<sockaddr*>(&name), sizeof(name)) == 0;
  close(probe);
  return answered;
}

// gRPC would take a missing port for 443, and a missing host for all of them.
absl::Status CheckAddress(const std::string& address) {
  if (IsSocketPath(address)) {
    if (!IsAnswered(address.substr(kSocketScheme.size())))
      return absl::OkStatus();
    return FailedPrecondition("cannot listen on {}: it is in use", address);
  }
  const size_t colon = address.rfind(':');
  if (colon != 0 && colon != std::string::npos &&
      ParseNumber(address.substr(colon + 1)).value_or(kMaxPort + 1) <=
          kMaxPort) {
    return absl::OkStatus();
  }
  return InvalidArgument(
      "the address to listen on must be HOST:PORT, such as 127.0.0.1:50051, "
      "and not {}",
      Quoted(address));
}

void ConfigureGrpc() {
  // Debian builds Abseil with it on, at a cost to each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  // Links in the descriptors, which reflection needs and gRPC lacks.
  grpc::health::v1::HealthCheckRequest::descriptor();
}

}  // namespace

// Each part uses those above it.
struct Server::Parts {
  std::unique_ptr<Database> database;
  std::unique_ptr<Catalog> catalog;
  std::optional<ThreadPool> pool;
  std::unique_ptr<JobQueue> jobs;
  std::unique_ptr<grpc::Service> dataset_service;
  std::unique_ptr<grpc::Service> mining_service;
  std::unique_ptr<grpc::Server> grpc_server;
  std::string address;
};

absl::StatusOr<std::unique_ptr<Server>> Server::Start(
    const ServerOptions& options) {
  LODE_RETURN_IF_ERROR(CheckAddress(options.listen));
  const int threads =
      options.threads > 0 ? options.threads : ThreadPool::DefaultSize();
  const int max_running = options.max_running_jobs > 0
                              ? options.max_running_jobs
                              : std::max(threads, kMinRunningJobs);
  auto parts = std::make_unique<Parts>();
  LODE_ASSIGN_OR_RETURN(parts->database,
                        Database::Open(options.data_dir, options.lifetime));
  LODE_ASSIGN_OR_RETURN(parts->catalog, Catalog::Open(*parts->database));
  LODE_ASSIGN_OR_RETURN(parts->jobs,
                        JobQueue::Open(*parts->database, *parts->catalog,
                                       parts->pool.emplace(threads)));
  parts->dataset_service = MakeDatasetService(*parts->catalog);
  parts->mining_service = MakeMiningService(*parts->jobs);

  [[maybe_unused]] static const bool kConfigured = (ConfigureGrpc(), true);
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort(options.listen, grpc::InsecureServerCredentials(),
                           &port);
  // Else a second server would share the port, in silence.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 5000);
  builder.RegisterService(parts->dataset_service.get());
  builder.RegisterService(parts->mining_service.get());
  parts->grpc_server = builder.BuildAndStart();
  if (parts->grpc_server == nullptr) {
    return FailedPrecondition(
        "cannot listen on {}: it is in use, or no address of this machine",
        options.listen);
  }
  for (const char* name : {"lode.v1.DatasetService", "lode.v1.MiningService"}) {
    parts->grpc_server->GetHealthCheckService()->SetServingStatus(name, true);
  }
  parts->address = options.listen;
  if (!IsSocketPath(options.listen)) {
    parts->address.resize(options.listen.rfind(':') + 1);
    parts->address += std::to_string(port);
  }

  // Only now, so that a server that cannot listen leaves queued jobs as they
  // are.
  JobQueue& jobs = *parts->jobs;
  std::unique_ptr<Server> server(new Server(std::move(parts)));
  LODE_RETURN_IF_ERROR(jobs.Start(max_running));
  return server;
}

Server::Server(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

Server::~Server() {
  // Jobs first, so that their streams can tell how they ended.
  parts_->jobs->Shutdown();
  parts_->grpc_server->Shutdown(std::chrono::system_clock::now() +
                                kShutdownGrace);
}

const std::string& Server::address() const { return parts_->address; }

}  // namespace lode
