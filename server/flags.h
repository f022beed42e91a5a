#ifndef LODE_SERVER_FLAGS_H_
#define LODE_SERVER_FLAGS_H_

#include <filesystem>
#include <optional>

#include "server/server.h"
#include "server/telemetry/log.h"

namespace lode {

constexpr int kUsageExit = 2;

struct ServerFlags {
  ServerOptions options;
  LogFormat log_format = LogFormat::kText;
  bool is_private = false;
  // In place of serving.
  bool checks = false;
  std::optional<std::filesystem::path> repaired_dir;
  // If there is nothing to serve, for --help or a mistake, which has been
  // printed.
  std::optional<int> exit_code;
};

// From the command line and, for what that leaves out, the environment.
ServerFlags ParseServerFlags(int argc, char** argv);

}  // namespace lode

#endif  // LODE_SERVER_FLAGS_H_
