#ifndef LODE_SERVER_SERVER_H_
#define LODE_SERVER_SERVER_H_

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include <absl/status/statusor.h>

#include "server/access/tls.h"
#include "server/http/gateway.h"
#include "server/jobs/workshop.h"
#include "server/store/database.h"

namespace lode {

struct ServerOptions {
  std::filesystem::path data_dir;
  Database::Lifetime lifetime = Database::Lifetime::kLasting;
  std::filesystem::path backup_dir;  // By default "backups" in `data_dir`.

  // HOST:PORT, where port 0 takes a free one; or unix:PATH.
  std::string listen = "127.0.0.1:50051";
  GatewayOptions http;  // None unless it has `listen`. Its TLS is `tls`.
  TlsPaths tls;
  std::filesystem::path token_file;
  bool allow_anonymous = false;
  int max_connections = 2500;  // On both ports together; and so many streams.

  int threads = 0;           // 0 is one for each core.
  int max_running_jobs = 0;  // 0 is `threads`, and at least four.
  int max_queued_jobs = 1000;
  uint64_t memory_bytes = 0;  // 0 is DefaultMemoryBudget().
  JobDefaults defaults;
};

// A whole Lode service. It serves from Start() until it is destroyed.
class Server {
 public:
  static absl::StatusOr<std::unique_ptr<Server>> Start(
      const ServerOptions& options);

  ~Server();

  // Where it listens, with the port that it got.
  const std::string& address() const;
  // Empty without HTTP.
  std::string url() const;

 private:
  struct Parts;

  explicit Server(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace lode

#endif  // LODE_SERVER_SERVER_H_
