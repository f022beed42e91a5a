#include "server/rpc/health.h"

#include <chrono>
#include <utility>

#include <grpcpp/health_check_service_interface.h>

#include "base/mutex.h"
#include "base/status.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

constexpr std::chrono::milliseconds kHealthInterval(100);

void SetHealth(grpc::HealthCheckServiceInterface& service, bool serving) {
  for (const char* name : {"", "lode.v1.AdminService", "lode.v1.DatasetService",
                           "lode.v1.MiningService"}) {
    service.SetServingStatus(name, serving);
  }
}

}  // namespace

std::jthread WatchHealth(grpc::HealthCheckServiceInterface& service,
                         HealthCheck check) {
  // For a probe that restarts the server, which cures no crowd and no damage.
  service.SetServingStatus("liveness", true);
  SetHealth(service, check().ok());
  return std::jthread(
      [&service, check = std::move(check)](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        ConditionVariable wakeup;
        absl::Status before;
        while (!wakeup.wait_for(lock, stop, kHealthInterval,
                                [&] { return stop.stop_requested(); })) {
          const absl::Status now = check();
          SetHealth(service, now.ok());
          if (std::exchange(before, now) == now) continue;
          if (now.ok()) {
            LogInfo("serving again");
          } else {
            LogWarning(fmt::format("not serving: {}", Message(now)));
          }
        }
      });
}

}  // namespace lode
