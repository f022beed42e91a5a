// lode-server.

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "base/guard.h"
#include "base/status.h"
#include "server/check.h"
#include "server/flags.h"
#include "server/private_folder.h"
#include "server/server.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

constexpr auto kLongestStop = std::chrono::seconds(4);

// Must come before any thread starts, so that all of them inherit the mask.
sigset_t BlockStopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  // Under nohup it is ignored, and must stay so.
  if (signal(SIGHUP, SIG_IGN) != SIG_IGN) {
    signal(SIGHUP, SIG_DFL);
    sigaddset(&signals, SIGHUP);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  signal(SIGPIPE, SIG_IGN);
  return signals;
}

void Await(const sigset_t& signals) {
  int number = 0;
  sigwait(&signals, &number);
}

absl::Status Serve(const ServerFlags& flags) {
  const sigset_t signals = BlockStopSignals();
  StartLog(flags.log_format);
  LODE_ASSIGN_OR_RETURN(const auto server, Server::Start(flags.options));
  LogInfo(fmt::format("Lode {} keeps its data in {}", LODE_VERSION,
                      flags.options.data_dir.string()));
  std::printf("listening on %s\n", server->address().c_str());
  if (!server->url().empty())
    std::printf("dashboard at %s\n", server->url().c_str());
  std::fflush(stdout);
  Await(signals);
  LogInfo("stopping");
  // Whatever was acknowledged is on disk, so a step that cannot be interrupted
  // need not be waited for.
  std::thread([] {
    std::this_thread::sleep_for(kLongestStop);
    LogWarning("stopped without waiting for the last work");
    std::_Exit(EXIT_SUCCESS);
  }).detach();
  return absl::OkStatus();
}

// Standard input closes when the parent ends, however it ends.
absl::Status ServePrivately(ServerOptions options) {
  const sigset_t signals = BlockStopSignals();
  setsid();  // A signal to the parent's group must leave this one to clean up.
  umask(S_IRWXG | S_IRWXO);
  LODE_ASSIGN_OR_RETURN(const PrivateFolder folder, PrivateFolder::Enter());
  options.data_dir = folder.path;
  options.lifetime = Database::Lifetime::kScratch;
  options.listen = folder.address;
  const auto server = Guarded([&] { return Server::Start(options); });
  if (!server.ok()) {
    folder.Remove();
    return server.status();
  }
  std::printf("listening on %s\nfolder %s\n", folder.address.c_str(),
              folder.path.c_str());
  std::fclose(stdout);
  std::thread([] {
    while (std::getchar() != EOF) {
    }
    kill(getpid(), SIGTERM);
  }).detach();
  Await(signals);
  // Nothing here is worth keeping, so nothing is worth waiting for.
  folder.Remove();
  std::_Exit(EXIT_SUCCESS);
}

// Returns the exit code.
absl::StatusOr<int> Run(const ServerFlags& flags) {
  // A write past `ulimit -f` then fails, in place of ending the process.
  signal(SIGXFSZ, SIG_IGN);
  if (flags.checks) return CheckStore(flags.options.data_dir);
  if (flags.repaired_dir)
    return RepairStore(flags.options.data_dir, *flags.repaired_dir);
  LODE_RETURN_IF_ERROR(flags.is_private ? ServePrivately(flags.options)
                                        : Serve(flags));
  return EXIT_SUCCESS;
}

int Main(int argc, char** argv) {
  const ServerFlags flags = ParseServerFlags(argc, argv);
  if (flags.exit_code) return *flags.exit_code;
  const absl::StatusOr<int> code = Guarded([&] { return Run(flags); });
  if (code.ok()) return *code;
  const absl::Status& status = code.status();
  fmt::print(stderr, "lode-server: {}\n", Message(status));
  return absl::IsInvalidArgument(status) ? kUsageExit : EXIT_FAILURE;
}

}  // namespace
}  // namespace lode

// NOLINTNEXTLINE(bugprone-exception-escape): only a broken flag table throws.
int main(int argc, char** argv) { return lode::Main(argc, argv); }
