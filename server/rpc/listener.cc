#include "server/rpc/listener.h"

#include <chrono>
#include <string_view>
#include <utility>

#include <absl/synchronization/mutex.h>
#include <google/protobuf/stubs/logging.h>
#include <grpc/support/log.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/impl/service_type.h>
#include <grpcpp/resource_quota.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include "base/status.h"
#include "grpc/health/v1/health.pb.h"
#include "server/access/address.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

constexpr std::chrono::seconds kShutdownGrace(1);
// Calls beyond so many at once, streams of results aside, are
// RESOURCE_EXHAUSTED.
constexpr int kMaxCallThreads = 1024;

// What follows a brace may be a header's bytes, and so a token.
void LogForGrpc(gpr_log_func_args* line) {
  const std::string_view message = line->message;
  LogWarning(fmt::format("gRPC: {}", message.substr(0, message.find('{'))));
}

void ConfigureGrpc() {
  // Debian builds Abseil with it on, at a cost to each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  gpr_set_log_function(LogForGrpc);
  google::protobuf::SetLogHandler(
      [](google::protobuf::LogLevel, const char*, int,
         const std::string& message) { LogWarning(message); });
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  // Links in the descriptors, which reflection needs and gRPC lacks.
  grpc::health::v1::HealthCheckRequest::descriptor();
}

std::shared_ptr<grpc::ServerCredentials> CredentialsFor(const Tls& tls) {
  if (tls.cert.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options(
      tls.client_ca.empty()
          ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
          : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  options.pem_root_certs = tls.client_ca;
  options.pem_key_cert_pairs = {{tls.key, tls.cert}};
  return grpc::SslServerCredentials(options);
}

void ConfigureConnections(const std::string& address,
                          grpc::ServerBuilder& builder) {
  // Else a second server would share the port, in silence.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 5000);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  // Pings free the calls of a client that has vanished. They are patient, since
  // one whose output waits in a pager answers late, or on a socket never
  // vanishes.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS,
                             IsSocketPath(address) ? INT_MAX : 120'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 120'000);
  builder.SetResourceQuota(
      grpc::ResourceQuota().SetMaxThreads(kMaxCallThreads));
}

}  // namespace

absl::StatusOr<std::unique_ptr<Listener>> Listener::Start(
    const std::string& address, const Tls& tls,
    std::vector<std::unique_ptr<grpc::Service>> services) {
  [[maybe_unused]] static const bool kConfigured = (ConfigureGrpc(), true);
  std::unique_ptr<Listener> listener(new Listener());
  listener->services_ = std::move(services);
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort(address, CredentialsFor(tls), &port);
  ConfigureConnections(address, builder);
  for (const auto& service : listener->services_)
    builder.RegisterService(service.get());
  listener->server_ = builder.BuildAndStart();
  if (listener->server_ == nullptr) {
    return FailedPrecondition(
        "cannot listen on {}: it is in use, or no address of this machine",
        address);
  }
  for (const char* name : {"lode.v1.AdminService", "lode.v1.DatasetService",
                           "lode.v1.MiningService"}) {
    listener->server_->GetHealthCheckService()->SetServingStatus(name, true);
  }
  listener->address_ =
      IsSocketPath(address)
          ? address
          : address.substr(0, address.rfind(':') + 1) + std::to_string(port);
  return listener;
}

Listener::Listener() = default;

Listener::~Listener() {
  if (server_ == nullptr) return;
  server_->GetHealthCheckService()->Shutdown();
  server_->Shutdown(std::chrono::system_clock::now() + kShutdownGrace);
}

std::shared_ptr<grpc::Channel> Listener::InProcessChannel() {
  return server_->InProcessChannel({});
}

}  // namespace lode
