// Calls to one server: their token, their deadlines, and their retries.

#ifndef LODE_CLIENT_CPP_CHANNEL_H_
#define LODE_CLIENT_CPP_CHANNEL_H_

#include <atomic>
#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>
#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

#include "client/cpp/options.h"
#include "client/cpp/tls.h"

namespace lode {

// Thread-safe.
class Channel {
 public:
  Channel(std::string address, ClientOptions options,
          const std::optional<TlsFiles>& tls);

  const std::shared_ptr<grpc::Channel>& grpc() const { return grpc_; }

  // For one call. Without a `deadline`, keepalive alone notices a dead server.
  std::unique_ptr<grpc::ClientContext> NewContext(
      std::optional<std::chrono::seconds> deadline = {}) const;

  // Makes a call that must not be repeated.
  absl::Status Once(absl::FunctionRef<grpc::Status()> call);

  // Makes a call, and again whenever the server was lost and is back. `call`
  // sets `heard` on each message, which starts the wait anew.
  absl::Status Persist(absl::FunctionRef<grpc::Status(bool& heard)> call);

  // With a message that says what is wrong with the connection, if anything is.
  absl::Status Explain(const grpc::Status& status) const;

 private:
  void AwaitFirstContact();

  const std::string address_;
  const ClientOptions options_;
  const std::shared_ptr<grpc::Channel> grpc_;
  // A server that never was is not waited for: the address is likelier wrong.
  std::atomic<bool> reached_ = false;
};

}  // namespace lode

#endif  // LODE_CLIENT_CPP_CHANNEL_H_
