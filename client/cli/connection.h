#ifndef LODE_CLIENT_CLI_CONNECTION_H_
#define LODE_CLIENT_CLI_CONNECTION_H_

#include <chrono>
#include <string>
#include <vector>

#include <absl/functional/function_ref.h>

#include "client/cli/command.h"
#include "client/cpp/client.h"

namespace lode {

// The payload of an UNAVAILABLE status that says how to go on later.
inline constexpr absl::string_view kResumeCommand = "lode/resume";

// Which server a command talks to, and how.
class Connection {
 public:
  using Work = absl::FunctionRef<Outcome(const Client&)>;

  Connection();

  FlagGroup Flags();

  // Whether --server or LODE_SERVER names one.
  bool is_named() const { return !address_.empty(); }

  // The flags that lead to the same server, where the environment does not.
  std::vector<std::string> Words() const;

  // On the named server, or else the default one.
  Outcome RunOnLasting(Work work) const;

  // On a server that is started for it. `threads` is 0 for one for each core.
  static Outcome RunOnPrivate(uint32_t threads, Work work);

 private:
  absl::StatusOr<Client> Connect(const std::string& address) const;

  std::string address_;
  bool tls_ = false;
  std::string ca_cert_;
  std::string client_cert_;
  std::string client_key_;
  std::chrono::duration<double> reconnect_for_ = ClientOptions().reconnect_for;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_CONNECTION_H_
