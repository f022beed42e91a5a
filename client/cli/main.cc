// lode, the command.

#include "base/guard.h"
#include "base/status.h"
#include "client/cli/command.h"
#include "client/cli/interrupt.h"
#include "client/cli/output/terminal.h"
#include "client/cpp/client.h"

namespace lode {
namespace {

Exit ExitFor(const absl::Status& error) {
  switch (error.code()) {
    case absl::StatusCode::kInvalidArgument:
    case absl::StatusCode::kFailedPrecondition:
    case absl::StatusCode::kNotFound:
    case absl::StatusCode::kAlreadyExists:
      return Exit::kBadInput;
    default:
      return Exit::kFailed;
  }
}

Outcome Run(int argc, char** argv) {
  HandleInterrupts();
  if (Variable("GRPC_VERBOSITY").empty()) SilenceGrpcLog();
  Command root = {
      .name = "lode",
      .summary =
          "Finds what recurs in graphs whose vertices carry items, labels or "
          "numbers.",
      .subcommands = {ExploreCommand(), MineCommand(), EstimateCommand(),
                      MatchCommand(), ImportCommand(), DatasetsCommand(),
                      JobsCommand(), ResultsCommand(), GenerateCommand(),
                      HealthCommand(), BackupCommand()}};
  root.subcommands.push_back(CompletionCommand(root));
  root.example = root.subcommands.front().example;
  return ParseAndRun(root, argc, argv);
}

Exit Main(int argc, char** argv) {
  const Outcome outcome = Guarded([&] { return Run(argc, argv); });
  if (outcome.ok()) return *outcome;
  if (ReaderHasGone()) return Exit::kDone;
  Tell(fmt::format("lode: {}", Message(outcome.status())));
  return ExitFor(outcome.status());
}

}  // namespace
}  // namespace lode

int main(int argc, char** argv) {
  return static_cast<int>(lode::Main(argc, argv));
}
