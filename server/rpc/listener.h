#ifndef LODE_SERVER_RPC_LISTENER_H_
#define LODE_SERVER_RPC_LISTENER_H_

#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/access/tls.h"

namespace grpc {
class Channel;
class Server;
class Service;
}  // namespace grpc

namespace lode {

// gRPC's server, with health checks and reflection. It serves from Start()
// until it is destroyed.
class Listener {
 public:
  static absl::StatusOr<std::unique_ptr<Listener>> Start(
      const std::string& address, const Tls& tls,
      std::vector<std::unique_ptr<grpc::Service>> services);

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
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_LISTENER_H_
