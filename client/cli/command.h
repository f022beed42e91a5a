// The tree of subcommands, as data. Only parser.cc knows CLI11.

#ifndef LODE_CLIENT_CLI_COMMAND_H_
#define LODE_CLIENT_CLI_COMMAND_H_

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/flags.h"

namespace lode {

enum class Exit { kDone = 0, kFailed = 1, kBadInput = 2, kCutShort = 3 };

using Outcome = absl::StatusOr<Exit>;

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> example;  // Commands, to be run in turn.
  std::vector<Flag> arguments;
  std::vector<FlagGroup> groups;
  // Owns what the flags set. Empty if a subcommand is required.
  std::function<Outcome()> run;
  std::vector<Command> subcommands;
};

// Sets the flags, and runs the command that the words name.
Outcome ParseAndRun(const Command& root, int argc, char** argv);

// What ParseAndRun was given, fit to be typed again.
const std::string& TypedCommand();

// `text`, in quotes if a shell would take it for more than one plain word.
std::string ShellWord(const std::string& text);

Command ExploreCommand();
Command MineCommand();
Command EstimateCommand();
Command MatchCommand();
Command ImportCommand();
Command DatasetsCommand();
Command JobsCommand();
Command ResultsCommand();
Command GenerateCommand();
Command HealthCommand();
Command BackupCommand();
// `root` must outlive it, and may yet gain subcommands.
Command CompletionCommand(const Command& root);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_COMMAND_H_
