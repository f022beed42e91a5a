#ifndef LODE_SERVER_RPC_LISTENER_H_
#define LODE_SERVER_RPC_LISTENER_H_

#include <memory>
#include <string>
#include <thread>
#include <vector>

#include <absl/status/statusor.h>

#include "server/access/acceptor.h"
#include "server/access/tls.h"
#include "server/rpc/health.h"

namespace grpc {
class Channel;
class Server;
class Service;
}  // namespace grpc

namespace lode {

// gRPC's server, with health checks and reflection.
class Listener {
 public:
  // It serves what `acceptor` takes, which must be stopped before it ends.
  static absl::StatusOr<std::unique_ptr<Listener>> Start(
      const std::string& address, const Tls& tls, Acceptor& acceptor,
      std::vector<std::unique_ptr<grpc::Service>> services, HealthCheck health);

  // Calls get a second to end, and are then cancelled.
  ~Listener();

  // With the port that it got.
  const std::string& address() const { return address_; }

  std::shared_ptr<grpc::Channel> InProcessChannel();

 private:
  Listener();

  std::vector<std::unique_ptr<grpc::Service>> services_;
  std::unique_ptr<grpc::Server> server_;
  std::string address_;
  std::jthread health_;
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_LISTENER_H_
