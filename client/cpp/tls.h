// gRPC gives no reason for refusing a certificate file, and only OpenSSL's
// words for a failed handshake. These two say what is wrong.

#ifndef LODE_CLIENT_CPP_TLS_H_
#define LODE_CLIENT_CPP_TLS_H_

#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "client/cpp/options.h"

namespace lode {

// PEM text. Each may be empty.
struct TlsFiles {
  std::string ca_cert;
  std::string client_cert;
  std::string client_key;
};

// Nothing if `options` ask for plain text.
absl::StatusOr<std::optional<TlsFiles>> ReadTlsFiles(
    const ClientOptions& options);

// What to say of the server, as in "does not speak TLS", if gRPC's `failure` to
// connect shows that one is there. Else empty.
std::string_view ExplainHandshake(std::string_view failure,
                                  const ClientOptions& options);

}  // namespace lode

#endif  // LODE_CLIENT_CPP_TLS_H_
