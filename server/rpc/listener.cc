#include "server/rpc/listener.h"

#include <unistd.h>

#include <chrono>
#include <tuple>
#include <utility>

#include <absl/synchronization/mutex.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/impl/service_type.h>
#include <grpcpp/resource_quota.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include "base/status.h"
#include "grpc/health/v1/health.pb.h"
#include "proto/limits.h"
#include "server/access/address.h"
#include "server/rpc/library_log.h"

namespace lode {
namespace {

constexpr std::chrono::seconds kShutdownGrace(1);
// Calls beyond so many at once, streams of results aside, are
// RESOURCE_EXHAUSTED.
constexpr int kMaxCallThreads = 1024;
// The last resort against large requests that come unasked: beyond it, gRPC
// ends calls as RESOURCE_EXHAUSTED.
constexpr size_t kTransportBytes = size_t{128} << 20;
constexpr size_t kTransportBytesForEach = size_t{32} << 10;

void ConfigureGrpc() {
  // Debian builds Abseil with it on, at a cost to each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  LogForLibraries();
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  // Links in the descriptors, which reflection needs and gRPC lacks.
  std::ignore = grpc::health::v1::HealthCheckRequest::descriptor();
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

void ConfigureConnections(const std::string& address, size_t most,
                          grpc::ServerBuilder& builder) {
  builder.SetMaxReceiveMessageSize(kMaxMessageBytes);
  // Else a client could send 4 MB ahead on each call that waits for its turn.
  builder.AddChannelArgument(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  builder.AddChannelArgument(
      GRPC_ARG_SERVER_HANDSHAKE_TIMEOUT_MS,
      static_cast<int>(std::chrono::milliseconds(Acceptor::kPatience).count()));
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
      grpc::ResourceQuota()
          .SetMaxThreads(kMaxCallThreads)
          .Resize(kTransportBytes + most * kTransportBytesForEach));
}

}  // namespace

absl::StatusOr<std::unique_ptr<Listener>> Listener::Start(
    const std::string& address, const Tls& tls, Acceptor& acceptor,
    std::vector<std::unique_ptr<grpc::Service>> services, HealthCheck health) {
  [[maybe_unused]] static const bool kConfigured = (ConfigureGrpc(), true);
  LODE_ASSIGN_OR_RETURN(std::unique_ptr<Port> port,
                        Port::Open(address, Port::Wildcard::kIpv4AndIpv6));
  std::unique_ptr<Listener> listener(new Listener());
  listener->services_ = std::move(services);
  listener->address_ = port->address();
  grpc::ServerBuilder builder;
  using grpc::experimental::ExternalConnectionAcceptor;
  const std::shared_ptr<ExternalConnectionAcceptor> inlet =
      builder.experimental().AddExternalConnectionAcceptor(
          grpc::ServerBuilder::experimental_type::ExternalConnectionType::
              FROM_FD,
          CredentialsFor(tls));
  ConfigureConnections(address, acceptor.max_connections(), builder);
  for (const auto& service : listener->services_)
    builder.RegisterService(service.get());
  listener->server_ = builder.BuildAndStart();
  if (listener->server_ == nullptr)
    return FailedPrecondition("gRPC cannot serve on {}", address);
  listener->health_ = WatchHealth(*listener->server_->GetHealthCheckService(),
                                  std::move(health));
  const int listening = port->sockets().front();
  acceptor.Add(
      std::move(port), [inlet, listening](const Acceptor::Arrival& arrival) {
        if (arrival.crowded) {
          close(arrival.socket);
          return;
        }
        ExternalConnectionAcceptor::NewConnectionParameters connection;
        connection.listener_fd = listening;  // A newer gRPC wants one named.
        connection.fd = arrival.socket;
        inlet->HandleNewConnection(&connection);
      });
  return listener;
}

Listener::Listener() = default;

Listener::~Listener() {
  if (server_ == nullptr) return;
  health_ = {};
  server_->GetHealthCheckService()->Shutdown();
  server_->Shutdown(std::chrono::system_clock::now() + kShutdownGrace);
}

std::shared_ptr<grpc::Channel> Listener::InProcessChannel() {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);  // It may ask for whole results.
  return server_->InProcessChannel(arguments);
}

}  // namespace lode
