#ifndef LODE_SERVER_RPC_HEALTH_H_
#define LODE_SERVER_RPC_HEALTH_H_

#include <functional>
#include <thread>

#include <absl/status/status.h>

namespace grpc {
class HealthCheckServiceInterface;
}  // namespace grpc

namespace lode {

// OK, or why the server cannot serve. It must not wait.
using HealthCheck = std::function<absl::Status()>;

// Keeps gRPC's health service true to `check`, and logs each change, until the
// thread is destroyed.
std::jthread WatchHealth(grpc::HealthCheckServiceInterface& service,
                         HealthCheck check);

}  // namespace lode

#endif  // LODE_SERVER_RPC_HEALTH_H_
