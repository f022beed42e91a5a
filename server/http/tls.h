#ifndef LODE_SERVER_HTTP_TLS_H_
#define LODE_SERVER_HTTP_TLS_H_

#include <memory>
#include <string>

#include <absl/status/statusor.h>
#include <openssl/types.h>

namespace lode {

using TlsContext = std::shared_ptr<SSL_CTX>;

// A server's side of TLS, from PEM text. With a `client_ca`, each client must
// show a certificate that it has signed.
absl::StatusOr<TlsContext> MakeTlsContext(const std::string& cert,
                                          const std::string& key,
                                          const std::string& client_ca);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_TLS_H_
