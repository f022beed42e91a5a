#include "server/server.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/status.h"
#include "core/search/memory.h"
#include "server/access/address.h"
#include "server/rpc/listener.h"
#include "server/rpc/services.h"
#include "server/store/dataset_store.h"
#include "server/store/keeper.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

constexpr int kMinRunningJobs = 4;

ServerOptions WithDefaults(ServerOptions options) {
  if (options.threads == 0) options.threads = ThreadPool::DefaultSize();
  if (options.max_running_jobs == 0)
    options.max_running_jobs = std::max(options.threads, kMinRunningJobs);
  if (options.memory_bytes == 0) options.memory_bytes = DefaultMemoryBudget();
  if (options.backup_dir.empty())
    options.backup_dir = options.data_dir / "backups";
  return options;
}

absl::Status CheckExposure(const std::string& address,
                           const ServerOptions& options) {
  LODE_RETURN_IF_ERROR(CheckAddress(address));
  if (IsLocal(address)) return absl::OkStatus();
  if (options.token_file.empty() && options.tls.client_ca.empty() &&
      !options.allow_anonymous) {
    return InvalidArgument(
        "{} is not a loopback address, so anybody could read and delete the "
        "data; give --token-file or --tls-client-ca, or else --allow-anonymous",
        address);
  }
  if (!options.token_file.empty() && options.tls.cert.empty()) {
    LogWarning(fmt::format(
        "{} has no TLS, so tokens cross the network as plain text", address));
  }
  return absl::OkStatus();
}

v1::Server AboutServer(const ServerOptions& options) {
  v1::Server about;
  about.set_version(LODE_VERSION);
  about.set_threads(options.threads);
  about.set_memory_budget_bytes(options.memory_bytes);
  about.set_default_max_results(options.defaults.max_results);
  about.set_default_max_result_bytes(options.defaults.max_result_bytes);
  about.set_default_expire_after_seconds(options.defaults.expire_after_seconds);
  return about;
}

}  // namespace

// Each part uses those above it.
struct Server::Parts {
  explicit Parts(const ServerOptions& given) : options(WithDefaults(given)) {}
  ~Parts() { acceptor.Stop(); }

  absl::Status ReadAccess() {
    LODE_RETURN_IF_ERROR(CheckExposure(options.listen, options));
    if (!options.http.listen.empty())
      LODE_RETURN_IF_ERROR(CheckExposure(options.http.listen, options));
    LODE_ASSIGN_OR_RETURN(tls, ReadTls(options.tls));
    if (options.token_file.empty()) return absl::OkStatus();
    LODE_ASSIGN_OR_RETURN(tokens, Tokens::Read(options.token_file));
    return absl::OkStatus();
  }

  absl::Status OpenStore() {
    LODE_ASSIGN_OR_RETURN(
        database,
        Database::Open(options.data_dir, options.lifetime, options.backup_dir));
    LODE_ASSIGN_OR_RETURN(catalog, Catalog::Open(*database, memory));
    const Workshop workshop = {job_store.emplace(*database),
                               pool,
                               memory,
                               metrics,
                               options.defaults,
                               options.data_dir};
    LODE_ASSIGN_OR_RETURN(
        jobs, JobQueue::Open(workshop, *catalog,
                             {options.max_running_jobs,
                              static_cast<size_t>(options.max_queued_jobs)}));
    pages.emplace(*jobs, memory);
    // Only now, so that a store whose records are damaged is left as it is.
    LODE_RETURN_IF_ERROR(database->StartWriting());
    // Damage that stops it must not stop the server.
    DatasetStore(*database).DropUnfinished().IgnoreError();
    if (options.lifetime == Database::Lifetime::kLasting)
      keeper.emplace(*database);
    planner.emplace(*catalog, pool, memory);
    return absl::OkStatus();
  }

  absl::Status Listen() {
    std::vector<std::unique_ptr<grpc::Service>> services;
    services.push_back(MakeAdminService(gate, AboutServer(options), *database,
                                        options.backup_dir));
    services.push_back(MakeDatasetService(gate, *catalog));
    services.push_back(MakeMiningService(gate, *jobs, *pages, *planner, metrics,
                                         options.max_connections));
    LODE_ASSIGN_OR_RETURN(
        listener,
        Listener::Start(options.listen, tls, acceptor, std::move(services),
                        [this] { return Health(); }));
    if (!options.http.listen.empty()) LODE_RETURN_IF_ERROR(ServeHttp());
    return acceptor.Start();
  }

  absl::Status ServeHttp() {
    GatewayOptions http = options.http;
    http.tls_cert = tls.cert;
    http.tls_key = tls.key;
    http.tls_client_ca = tls.client_ca;
    LODE_ASSIGN_OR_RETURN(
        gateway,
        Gateway::Start(http, acceptor, allowances, listener->InProcessChannel(),
                       [this](std::string_view authorization) {
                         return RenderMetrics(authorization);
                       }));
    return absl::OkStatus();
  }

  absl::Status Health() {
    LODE_RETURN_IF_ERROR(database->Health());
    return acceptor.CheckRoom();
  }

  absl::StatusOr<std::string> RenderMetrics(std::string_view authorization) {
    LODE_RETURN_IF_ERROR(tokens.Identify(authorization).status());
    const DiskUse disk = database->MeasureDisk();
    return metrics.Render({.datasets = catalog->size(),
                           .memory_budget_bytes = memory.size(),
                           .memory_used_bytes = memory.used(),
                           .store_bytes = disk.store_bytes,
                           .backup_bytes = disk.backup_bytes,
                           .disk_free_bytes = disk.free_bytes,
                           .is_store_damaged = !database->damage().ok()});
  }

  const ServerOptions options;
  Tls tls;
  Tokens tokens;
  Metrics metrics;
  MemoryPool memory{options.memory_bytes};
  ThreadPool pool{options.threads};
  Allowances allowances;
  Gate gate{tokens, memory, allowances};
  std::unique_ptr<Database> database;
  std::optional<Keeper> keeper;
  std::unique_ptr<Catalog> catalog;
  std::optional<JobStore> job_store;
  std::unique_ptr<JobQueue> jobs;
  std::optional<ResultPages> pages;
  std::optional<Planner> planner;
  Acceptor acceptor{static_cast<size_t>(options.max_connections),
                    Database::kMostDescriptors};
  std::unique_ptr<Listener> listener;
  std::unique_ptr<Gateway> gateway;
};

absl::StatusOr<std::unique_ptr<Server>> Server::Start(
    const ServerOptions& options) {
  RaiseDescriptorLimit();
  auto parts = std::make_unique<Parts>(options);
  LODE_RETURN_IF_ERROR(parts->ReadAccess());
  LODE_RETURN_IF_ERROR(parts->OpenStore());
  LODE_RETURN_IF_ERROR(parts->Listen());
  // Only now, so that a server that cannot listen leaves queued jobs as they
  // are.
  LODE_RETURN_IF_ERROR(parts->jobs->Start());
  return std::unique_ptr<Server>(new Server(std::move(parts)));
}

Server::Server(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

// Jobs first, so that their streams end in order.
Server::~Server() { parts_->jobs->Shutdown(); }

const std::string& Server::address() const {
  return parts_->listener->address();
}

std::string Server::url() const {
  return parts_->gateway ? parts_->gateway->url() : "";
}

}  // namespace lode
