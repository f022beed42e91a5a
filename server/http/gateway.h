#ifndef LODE_SERVER_HTTP_GATEWAY_H_
#define LODE_SERVER_HTTP_GATEWAY_H_

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "server/access/acceptor.h"
#include "server/access/allowance.h"

namespace grpc {
class Channel;
}  // namespace grpc

namespace lode {

struct GatewayOptions {
  // HOST:PORT. Port 0 takes a free one.
  std::string listen;
  // PEM text, or empty for none.
  std::string tls_cert;
  std::string tls_key;
  std::string tls_client_ca;
  // Other sites whose pages may call, as "https://example.org", or "*".
  std::vector<std::string> allowed_origins;
  // Other names by which this server is reached, without a port, or "*". A
  // label of one may be "*" too.
  std::vector<std::string> allowed_hosts;
  // Where the dashboard's files are. By default those that are built in.
  std::filesystem::path dashboard_dir;
};

// Serves the API as JSON and gRPC-Web, the metrics and the dashboard. Each call
// goes on through a gRPC channel with its token, so it meets the same checks.
class Gateway {
 public:
  // Gives Prometheus' text to a caller with this Authorization header, or says
  // why not. It is called from many threads.
  using Metrics = std::function<absl::StatusOr<std::string>(
      std::string_view authorization)>;

  // It serves what `acceptor` takes, which must be stopped before it ends. The
  // references must outlive it.
  static absl::StatusOr<std::unique_ptr<Gateway>> Start(
      const GatewayOptions& options, Acceptor& acceptor, Allowances& allowances,
      std::shared_ptr<grpc::Channel> channel, Metrics metrics);

  // Ends open streams as UNAVAILABLE, and all connections within a second.
  ~Gateway();

  // Such as "http://127.0.0.1:8080".
  const std::string& url() const;

 private:
  struct Parts;

  explicit Gateway(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_GATEWAY_H_
