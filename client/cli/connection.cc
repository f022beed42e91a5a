#include "client/cli/connection.h"

#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>

#include "base/quantities.h"
#include "base/status.h"
#include "base/words.h"
#include "client/cli/interrupt.h"
#include "client/cli/output/terminal.h"
#include "client/cpp/private_server.h"

namespace lode {
namespace {

constexpr std::string_view kDefaultAddress = "127.0.0.1:50051";
constexpr uint32_t kMaxPrivateThreads = 1024;

absl::StatusOr<bool> SwitchVariable(const char* name) {
  const std::string word = absl::AsciiStrToLower(Variable(name));
  bool on = word == "on";
  if (on || word.empty() || word == "off" || absl::SimpleAtob(word, &on))
    return on;
  return InvalidArgument("{} must be 1 or 0, and not {}", name, Quoted(word));
}

// Adds what a user of the command can do about a failure to get through.
absl::Status WithAdvice(const absl::Status& error) {
  std::string advice;
  if (const auto resume = error.GetPayload(kResumeCommand)) {
    advice = fmt::format("; once it is back, go on with \"{}\"",
                         static_cast<std::string>(*resume));
  } else if (absl::IsUnauthenticated(error)) {
    advice = "; set LODE_TOKEN to one from its --token-file";
  } else if (Message(error).starts_with("no server answers")) {
    advice =
        ". Start one with \"lode-server --data-dir lode-data\", or name "
        "another with --server or LODE_SERVER";
  }
  return Error(error.code(), "{}{}", Message(error), advice);
}

}  // namespace

Connection::Connection()
    : address_(Variable("LODE_SERVER")),
      ca_cert_(Variable("LODE_CA_CERT")),
      client_cert_(Variable("LODE_CLIENT_CERT")),
      client_key_(Variable("LODE_CLIENT_KEY")) {}

std::vector<std::string> Connection::Words() const {
  const Connection usual;
  std::vector<std::string> words;
  for (const auto& [flag, field] :
       {std::pair("--server", &Connection::address_),
        std::pair("--ca-cert", &Connection::ca_cert_),
        std::pair("--client-cert", &Connection::client_cert_),
        std::pair("--client-key", &Connection::client_key_)}) {
    if (this->*field != usual.*field)
      words.insert(words.end(), {flag, this->*field});
  }
  if (tls_ && !usual.tls_) words.emplace_back("--tls");
  return words;
}

FlagGroup Connection::Flags() {
  const auto set_wait = [this](const std::string& text) -> absl::Status {
    LODE_ASSIGN_OR_RETURN(const double seconds, ParseSeconds(text));
    reconnect_for_ = std::chrono::duration<double>(seconds);
    return absl::OkStatus();
  };
  return {
      "Server (a token is taken from LODE_TOKEN)",
      {TextFlag("--server", "HOST:PORT",
                "Default: LODE_SERVER, else 127.0.0.1:50051, or a private "
                "server where no lasting one is needed",
                address_),
       SwitchFlag("--tls",
                  "Encrypt, as each certificate implies. Default: LODE_TLS",
                  tls_),
       TextFlag("--ca-cert", "FILE",
                "Who signed the server's certificate. Default: "
                "LODE_CA_CERT, else the system's authorities",
                ca_cert_),
       TextFlag("--client-cert", "FILE",
                "For mutual TLS. Default: LODE_CLIENT_CERT", client_cert_),
       TextFlag("--client-key", "FILE", "Its key. Default: LODE_CLIENT_KEY",
                client_key_),
       {"--reconnect-for", "DURATION",
        "How long to wait for a server that is lost. Default: 60s", set_wait}}};
}

absl::StatusOr<Client> Connection::Connect(const std::string& address) const {
  LODE_ASSIGN_OR_RETURN(const bool tls_by_default, SwitchVariable("LODE_TLS"));
  const auto tell_lost = [address, seconds = reconnect_for_.count()] {
    Tell(fmt::format("note: reconnecting to the server at {}, for up to {} s",
                     address, seconds));
  };
  return Client::Create(address, {.token = Variable("LODE_TOKEN"),
                                  .tls = tls_ || tls_by_default,
                                  .ca_cert = ca_cert_,
                                  .client_cert = client_cert_,
                                  .client_key = client_key_,
                                  .reconnect_for = reconnect_for_,
                                  .on_lost = tell_lost});
}

Outcome Connection::RunOnLasting(Work work) const {
  const std::string address =
      is_named() ? address_ : std::string(kDefaultAddress);
  // gRPC would take a missing port for 443.
  if (address.find(':') == std::string::npos) {
    return InvalidArgument("the server's address must be HOST:PORT, and not {}",
                           Quoted(address));
  }
  LODE_ASSIGN_OR_RETURN(const Client client, Connect(address));
  const Outcome outcome = work(client);
  return outcome.ok() ? outcome : WithAdvice(outcome.status());
}

Outcome Connection::RunOnPrivate(uint32_t threads, Work work) {
  LODE_ASSIGN_OR_RETURN(
      const auto server,
      PrivateServer::Start(
          PrivateServer::FindProgram(),
          static_cast<int>(std::min(threads, kMaxPrivateThreads))));
  // Nothing starts it again, so it is not waited for.
  LODE_ASSIGN_OR_RETURN(
      const Client client,
      Client::Create(server->address(), {.reconnect_for = {}}));
  const OnInterrupt stop([&] { server->Stop(); });
  Outcome outcome = work(client);
  if (!absl::IsUnavailable(outcome.status())) return outcome;
  return absl::UnavailableError(
      "the private server has ended, perhaps for lack of memory");
}

}  // namespace lode
