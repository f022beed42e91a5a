#ifndef LODE_SERVER_HTTP_ORIGINS_H_
#define LODE_SERVER_HTTP_ORIGINS_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "server/http/gateway.h"

namespace lode {

// Keeps the pages of other sites from using a server through its user's
// browser: whether under their own origin, or under a name of theirs that they
// have pointed at the server's address.
class OriginPolicy {
 public:
  static absl::StatusOr<OriginPolicy> From(const GatewayOptions& options);

  // Of a request with these headers, which are empty if it has none.
  absl::Status Check(std::string_view host, std::string_view origin) const;

 private:
  bool secure_ = false;
  // In lower case.
  std::vector<std::string> hosts_;
  std::vector<std::string> origins_;
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_ORIGINS_H_
