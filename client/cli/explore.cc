// lode explore.

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "base/status.h"
#include "client/cli/command.h"
#include "client/cli/launch.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

constexpr auto kExploreHelp = std::to_array<FieldHelp>({
    {"class", "RULE",
     "The outcome to explain in a collection, such as active=yes or logP>=3. "
     "Default: a property that looks like one, if any"},
    {"timeout_seconds", "SECONDS",
     "The time for choosing the job and running it, after the import. Default: "
     "10"},
});

void AppendWords(const std::vector<std::string>& words, std::string& command) {
  for (const std::string& word : words) command += " " + ShellWord(word);
}

class ExploreRun {
 public:
  static Command Describe(const std::shared_ptr<ExploreRun>& self) {
    const FlagGroup own = {"Job", FieldFlags(self->request_, kExploreHelp)};
    return {
        .name = "explore",
        .summary = "Choose the job and its thresholds, and print the findings",
        .example = {"lode explore examples/assay.csv"},
        .arguments = {self->launch_.source.FileArgument()},
        .groups = Joined({{own}, self->launch_.Flags()}),
        .run = [self] { return self->Run(); }};
  }

 private:
  Outcome Run() {
    LODE_RETURN_IF_ERROR(launch_.Check("explore"));
    return launch_.source.Run(
        launch_.detach, /*threads=*/0,
        [this](const Client& client) { return RunOn(client); });
  }

  absl::StatusOr<v1::Exploration> Choose(const Client& client) const {
    ShowProgress(std::nullopt, "choosing the job");
    LODE_ASSIGN_OR_RETURN(v1::Exploration choice,
                          client.ExploreDataset(request_));
    const Kind* kind = KindOf(choice.spec());
    if (kind == nullptr)
      return FailedPrecondition(
          "the server chose a job that needs a newer lode");
    LODE_RETURN_IF_ERROR(launch_.output.CheckFor(*kind));
    return choice;
  }

  Outcome RunOn(const Client& client) {
    LODE_ASSIGN_OR_RETURN(*request_.mutable_dataset(),
                          launch_.source.Open(client));
    const absl::StatusOr<v1::Exploration> choice = Choose(client);
    if (!choice.ok()) {
      launch_.source.Discard(client, request_.dataset());
      return choice.status();
    }
    OutputOptions& output = launch_.output;
    output.preface = ForUser(choice->reason());
    output.command = MineLine(choice->spec());
    Tell(choice->reason());
    Tell("  " + output.command);
    Tell("");
    LODE_ASSIGN_OR_RETURN(const v1::Job job,
                          launch_.Submit(client, choice->spec()));
    LODE_ASSIGN_OR_RETURN(const Exit exit, launch_.Follow(client, job));
    TellOtherQuestions(*choice);
    return exit;
  }

  std::string MineLine(v1::JobSpec spec) const {
    const Kind& kind = *KindOf(spec);
    std::string command = fmt::format("lode mine {}", kind.name);
    spec.clear_dataset();
    AppendWords(launch_.source.Words(), command);
    AppendWords(FlagsThatSet(ParametersOf(kind, spec)), command);
    AppendWords(FlagsThatSet(spec), command);
    return command;
  }

  std::string ExploreLine(const std::string& rule) const {
    std::string command = "lode explore";
    AppendWords(launch_.source.Words(), command);
    AppendWords({"--class", rule}, command);
    return command;
  }

  void TellOtherQuestions(const v1::Exploration& choice) const {
    if (choice.other_questions().empty()) return;
    Tell("");
    Tell("This data can also answer:");
    for (const v1::Question& question : choice.other_questions()) {
      const v1::JobSpec& spec = question.spec();
      Tell(question.text());
      if (KindOf(spec) == nullptr) continue;
      const std::string& rule = spec.subgraphs().class_();
      const bool is_new_class =
          !rule.empty() && rule != choice.spec().subgraphs().class_();
      Tell("  " + (is_new_class ? ExploreLine(rule) : MineLine(spec)));
    }
  }

  v1::ExploreDatasetRequest request_;
  Launch launch_;
};

}  // namespace

Command ExploreCommand() {
  return ExploreRun::Describe(std::make_shared<ExploreRun>());
}

}  // namespace lode
