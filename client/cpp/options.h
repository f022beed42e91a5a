#ifndef LODE_CLIENT_CPP_OPTIONS_H_
#define LODE_CLIENT_CPP_OPTIONS_H_

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>

namespace lode {

// How a Client reaches its server.
struct ClientOptions {
  // Sent with each call, and so in the clear without TLS.
  std::string token;

  // Any of the files implies it.
  bool tls = false;
  // PEM files. With no `ca_cert`, the system's authorities are trusted.
  std::filesystem::path ca_cert;
  std::filesystem::path client_cert;
  std::filesystem::path client_key;

  // How long a call waits for a server that was reached and then lost.
  std::chrono::duration<double> reconnect_for = std::chrono::seconds(60);
  // Called, on the call's thread, when such a wait begins.
  std::function<void()> on_lost;
};

}  // namespace lode

#endif  // LODE_CLIENT_CPP_OPTIONS_H_
