#include "client/cli/connection.h"

#include <algorithm>
#include <cstdlib>

#include "base/status.h"
#include "base/words.h"
#include "client/cli/interrupt.h"
#include "client/cpp/private_server.h"

namespace lode {
namespace {

constexpr std::string_view kDefaultAddress = "127.0.0.1:50051";
constexpr uint32_t kMaxPrivateThreads = 1024;

}  // namespace

Connection::Connection() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets a variable.
  if (const char* named = std::getenv("LODE_SERVER")) address_ = named;
}

FlagGroup Connection::Flags() {
  return {"Server",
          {TextFlag("--server", "HOST:PORT",
                    "Default: LODE_SERVER, else 127.0.0.1:50051, or a private "
                    "server where no lasting one is needed",
                    address_)}};
}

Outcome Connection::RunOnLasting(Work work) const {
  const std::string address =
      is_named() ? address_ : std::string(kDefaultAddress);
  // gRPC would take a missing port for 443.
  if (address.find(':') == std::string::npos) {
    return InvalidArgument("the server's address must be HOST:PORT, and not {}",
                           Quoted(address));
  }
  const Client client(address);
  Outcome outcome = work(client);
  if (!absl::IsUnavailable(outcome.status())) return outcome;
  if (const auto resume = outcome.status().GetPayload(kResumeCommand)) {
    return Error(absl::StatusCode::kUnavailable,
                 "lost the server at {}; once it is back, go on with \"{}\"",
                 address, static_cast<std::string>(*resume));
  }
  return Error(absl::StatusCode::kUnavailable,
               "no server answers at {}. Start one with \"lode-server "
               "--data-dir lode-data\", or name another with --server or "
               "LODE_SERVER ({})",
               address, Message(outcome.status()));
}

Outcome Connection::RunOnPrivate(uint32_t threads, Work work) {
  LODE_ASSIGN_OR_RETURN(
      const auto server,
      PrivateServer::Start(
          PrivateServer::FindProgram(),
          static_cast<int>(std::min(threads, kMaxPrivateThreads))));
  const Client client(server->address());
  const OnInterrupt stop([&] { server->Stop(); });
  Outcome outcome = work(client);
  if (!absl::IsUnavailable(outcome.status())) return outcome;
  return Error(absl::StatusCode::kUnavailable,
               "the private server has ended, perhaps for lack of memory ({})",
               Message(outcome.status()));
}

}  // namespace lode
