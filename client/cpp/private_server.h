#ifndef LODE_CLIENT_CPP_PRIVATE_SERVER_H_
#define LODE_CLIENT_CPP_PRIVATE_SERVER_H_

#include <sys/types.h>

#include <filesystem>
#include <memory>
#include <string>

#include <absl/status/statusor.h>

namespace lode {

// A lode-server of this process's own. It and its data go when this object
// does, or when the process ends in any way at all.
class PrivateServer {
 public:
  // The lode-server beside the running program, or else the one on PATH.
  static std::filesystem::path FindProgram();

  // With no `threads`, it has one for each core.
  static absl::StatusOr<std::unique_ptr<PrivateServer>> Start(
      const std::filesystem::path& program = FindProgram(), int threads = 0);

  PrivateServer(const PrivateServer&) = delete;
  PrivateServer& operator=(const PrivateServer&) = delete;
  ~PrivateServer() { Stop(); }

  const std::string& address() const { return address_; }

  // Returns when the server and its folder are gone.
  void Stop();

 private:
  PrivateServer() = default;

  pid_t process_ = 0;
  int lifeline_ = -1;  // The server's standard input: it ends when this closes.
  std::string address_;
  std::filesystem::path folder_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CPP_PRIVATE_SERVER_H_
