// lode-server.

#include <signal.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <thread>

#include <CLI/CLI.hpp>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include "base/guard.h"
#include "base/status.h"
#include "server/private_folder.h"
#include "server/rpc/server.h"

namespace lode {
namespace {

constexpr int kMaxThreads = 4096;
constexpr int kUsageExit = 2;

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

absl::Status Serve(const ServerOptions& options) {
  const sigset_t signals = BlockStopSignals();
  LODE_ASSIGN_OR_RETURN(const auto server, Server::Start(options));
  spdlog::info("Lode {} keeps its data in {}", LODE_VERSION,
               options.data_dir.string());
  std::printf("listening on %s\n", server->address().c_str());
  std::fflush(stdout);
  Await(signals);
  spdlog::info("stopping");
  return absl::OkStatus();
}

// Standard input closes when the parent ends, however it ends.
absl::Status ServePrivately(ServerOptions options) {
  const sigset_t signals = BlockStopSignals();
  setsid();  // A signal to the parent's group must leave this one to clean up.
  spdlog::set_level(spdlog::level::off);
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

int Main(int argc, char** argv) {
  CLI::App app("Keeps graphs, mines them, and streams the results over gRPC.",
               "lode-server");
  app.footer("Example:\n  lode-server --data-dir lode-data");
  app.set_version_flag("--version", "lode-server " LODE_VERSION);
  ServerOptions options;
  bool is_private = false;
  auto* data_dir = app.add_option("--data-dir", options.data_dir,
                                  "Where datasets, jobs and results are kept")
                       ->option_text("DIR");
  auto* listen =
      app.add_option("--listen", options.listen,
                     "Default: 127.0.0.1:50051. Port 0 takes a free one")
          ->option_text("HOST:PORT");
  app.add_option("--threads", options.threads,
                 "The threads of one job. Default: one for each core")
      ->option_text("N")
      ->check(CLI::Range(1, kMaxThreads));
  app.add_option("--max-running-jobs", options.max_running_jobs,
                 "Further jobs wait. Default: --threads, and at least 4")
      ->option_text("N")
      ->check(CLI::Range(1, kMaxThreads));
  app.add_flag("--private", is_private,
               "Serve from a temporary folder until standard input closes")
      ->excludes(data_dir, listen);
  try {
    app.parse(argc, argv);
    if (!is_private && options.data_dir.empty()) {
      throw CLI::RequiredError("--data-dir");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? EXIT_SUCCESS : kUsageExit;
  }

  spdlog::set_default_logger(spdlog::stderr_logger_mt("lode"));
  spdlog::set_pattern("%Y-%m-%dT%H:%M:%S.%e%z %l: %v");
  const absl::Status status = Guarded(
      [&] { return is_private ? ServePrivately(options) : Serve(options); });
  if (status.ok()) return EXIT_SUCCESS;
  fmt::print(stderr, "lode-server: {}\n", Message(status));
  return absl::IsInvalidArgument(status) ? kUsageExit : EXIT_FAILURE;
}

}  // namespace
}  // namespace lode

// NOLINTNEXTLINE(bugprone-exception-escape): only a broken flag table throws.
int main(int argc, char** argv) { return lode::Main(argc, argv); }
