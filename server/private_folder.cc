#include "server/private_folder.h"

#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "base/status.h"

namespace lode {

namespace fs = std::filesystem;

absl::StatusOr<PrivateFolder> PrivateFolder::Enter() {
  std::error_code error;
  fs::path parent = fs::temp_directory_path(error);
  if (!error) parent = fs::absolute(parent, error);
  std::string path = parent / "lode-XXXXXX";
  if (!error && (mkdtemp(path.data()) == nullptr || chdir(path.c_str()) != 0)) {
    error.assign(errno, std::generic_category());
  }
  if (error) {
    return FailedPrecondition("cannot make a temporary folder ({}); set TMPDIR",
                              error.message());
  }
  // A socket's path must be short, and gRPC reads it as a URI.
  std::string socket = path + "/socket";
  if (socket.size() >= sizeof(sockaddr_un::sun_path) ||
      socket.find_first_of("%?#\n") != std::string::npos) {
    socket = fmt::format("/proc/{}/cwd/socket", getpid());
  }
  return PrivateFolder{path, "unix:" + socket};
}

void PrivateFolder::Remove() const {
  constexpr int kTries = 100;
  std::error_code error;
  for (int i = 0; i < kTries; ++i) {
    fs::remove_all(path, error);
    if (!error) return;
  }
}

}  // namespace lode
