// lode mine.

#include <memory>

#include "base/status.h"
#include "client/cli/command.h"
#include "client/cli/launch.h"
#include "client/cli/options.h"

namespace lode {
namespace {

class Mine {
 public:
  explicit Mine(const Kind& kind) : kind_(kind) {}

  static Command Describe(const std::shared_ptr<Mine>& self) {
    const Kind& kind = self->kind_;
    return {
        .name = std::string(kind.name),
        .summary = std::string(kind.summary),
        .example = {fmt::format("lode mine {} {}", kind.name, kind.example)},
        .arguments = {self->launch_.source.FileArgument()},
        .groups = Joined({OptionFlags(ParametersOf(kind, self->spec_)),
                          OptionFlags(self->spec_), self->launch_.Flags()}),
        .run = [self] { return self->Run(); }};
  }

 private:
  Outcome Run() {
    LODE_RETURN_IF_ERROR(launch_.Check(fmt::format("mine {}", kind_.name)));
    LODE_RETURN_IF_ERROR(launch_.output.CheckFor(kind_));
    return launch_.source.Run(
        launch_.detach, spec_.threads(),
        [this](const Client& client) { return RunOn(client); });
  }

  Outcome RunOn(const Client& client) {
    LODE_ASSIGN_OR_RETURN(*spec_.mutable_dataset(),
                          launch_.source.Open(client));
    LODE_ASSIGN_OR_RETURN(const v1::Job job, launch_.Submit(client, spec_));
    return launch_.Follow(client, job);
  }

  const Kind& kind_;
  v1::JobSpec spec_;
  Launch launch_;
};

}  // namespace

Command MineCommand() {
  Command mine = {
      .name = "mine",
      .summary = "Find patterns in a file, or in a server's dataset"};
  for (const Kind& kind : Kinds()) {
    if (kind.field == "match") continue;
    mine.subcommands.push_back(Mine::Describe(std::make_shared<Mine>(kind)));
  }
  mine.example = mine.subcommands.front().example;
  return mine;
}

}  // namespace lode
