#ifndef LODE_SERVER_ACCESS_TLS_H_
#define LODE_SERVER_ACCESS_TLS_H_

#include <filesystem>
#include <string>

#include <absl/status/statusor.h>

namespace lode {

// With none, there is no TLS. With `client_ca`, each client needs a certificate
// that it has signed.
struct TlsPaths {
  std::filesystem::path cert;
  std::filesystem::path key;
  std::filesystem::path client_ca;
};

// Their text, in PEM.
struct Tls {
  std::string cert;
  std::string key;
  std::string client_ca;
};

// Says what is wrong with them, which gRPC would not.
absl::StatusOr<Tls> ReadTls(const TlsPaths& files);

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_TLS_H_
