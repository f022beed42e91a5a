#include "client/cpp/channel.h"

#include <thread>
#include <utility>

#include <absl/synchronization/mutex.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include "base/status.h"

namespace lode {
namespace {

using Seconds = std::chrono::duration<double>;

// Between tries, lest a server that is stopping, or a proxy, be flooded.
constexpr std::chrono::milliseconds kPause(200);

std::shared_ptr<grpc::Channel> OpenChannel(const std::string& address,
                                           const std::optional<TlsFiles>& tls) {
  // Debian builds Abseil with it on, at a cost to each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  grpc::ChannelArguments arguments;
  // Notices a server that has vanished. It allows a ping every 10 s, and by
  // default a client that sends nothing else would stop after two.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 20'000);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 20'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  // Finds a restarted server soon, even at a new IP address, and whatever other
  // channels have seen of it. MIN_RECONNECT_BACKOFF stays as it is: despite its
  // name it is the time that a handshake may take.
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 200);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 2'000);
  arguments.SetInt(GRPC_ARG_DNS_MIN_TIME_BETWEEN_RESOLUTIONS_MS, 5'000);
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  if (address.starts_with("127.") || address.starts_with("localhost:") ||
      address.starts_with("[::1]:")) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  return grpc::CreateCustomChannel(
      address,
      tls ? grpc::SslCredentials({.pem_root_certs = tls->ca_cert,
                                  .pem_private_key = tls->client_key,
                                  .pem_cert_chain = tls->client_cert})
          : grpc::InsecureChannelCredentials(),
      arguments);
}

// gRPC's deadlines are on this clock.
std::chrono::system_clock::time_point In(std::chrono::milliseconds time) {
  return std::chrono::system_clock::now() + time;
}

}  // namespace

Channel::Channel(std::string address, ClientOptions options,
                 const std::optional<TlsFiles>& tls)
    : address_(std::move(address)),
      options_(std::move(options)),
      grpc_(OpenChannel(address_, tls)) {}

std::unique_ptr<grpc::ClientContext> Channel::NewContext(
    std::optional<std::chrono::seconds> deadline) const {
  auto context = std::make_unique<grpc::ClientContext>();
  if (deadline) context->set_deadline(In(*deadline));
  // gRPC's own call credentials are dropped from a connection in plain text.
  if (!options_.token.empty())
    context->AddMetadata("authorization", "Bearer " + options_.token);
  return context;
}

absl::Status Channel::Once(absl::FunctionRef<grpc::Status()> call) {
  AwaitFirstContact();
  return Explain(call());
}

absl::Status Channel::Persist(
    absl::FunctionRef<grpc::Status(bool& heard)> call) {
  using Clock = std::chrono::steady_clock;
  AwaitFirstContact();
  std::optional<Clock::time_point> lost;
  for (;;) {
    bool heard = false;
    const grpc::Status status = call(heard);
    if (heard) reached_ = true;
    if (status.error_code() != grpc::StatusCode::UNAVAILABLE || !reached_ ||
        options_.reconnect_for <= Seconds(0)) {
      return Explain(status);
    }
    if (heard || !lost) {
      lost = Clock::now();
      if (options_.on_lost) options_.on_lost();
    }
    // A channel connects promptly only while some thread waits on it.
    do {
      if (Clock::now() - *lost >= options_.reconnect_for)
        return Explain(status);
      std::this_thread::sleep_for(kPause);
    } while (!grpc_->WaitForConnected(In(kPause)));
  }
}

absl::Status Channel::Explain(const grpc::Status& status) const {
  const auto code = static_cast<absl::StatusCode>(status.error_code());
  const std::string cause = status.error_message();
  if (code == absl::StatusCode::kUnauthenticated) {
    return Error(
        code, "the server at {} {}", address_,
        options_.token.empty() ? "wants a token" : "does not know the token");
  }
  if (code == absl::StatusCode::kDeadlineExceeded)
    return Error(code, "the server at {} did not answer in time", address_);
  if (code != absl::StatusCode::kUnavailable) return {code, cause};
  if (reached_)
    return Error(code, "lost the server at {} ({})", address_, cause);
  const std::string_view trouble = ExplainHandshake(cause, options_);
  if (!trouble.empty())
    return Error(code, "the server at {} {}", address_, trouble);
  return Error(code, "no server answers at {} ({})", address_, cause);
}

// A first call that breaks does not tell whether the server got it.
void Channel::AwaitFirstContact() {
  while (!reached_) {
    const grpc_connectivity_state state =
        grpc_->GetState(/*try_to_connect=*/true);
    if (state == GRPC_CHANNEL_READY) reached_ = true;
    if (state != GRPC_CHANNEL_IDLE && state != GRPC_CHANNEL_CONNECTING) return;
    grpc_->WaitForStateChange(state, In(kPause));
  }
}

}  // namespace lode
