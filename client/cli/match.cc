// lode match.

#include <memory>
#include <utility>

#include "base/status.h"
#include "client/cli/command.h"
#include "client/cli/launch.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"
#include "client/cli/pattern_file.h"

namespace lode {
namespace {

class MatchRun {
 public:
  static Command Describe(const std::shared_ptr<MatchRun>& self) {
    Flag graphs = self->launch_.source.FileArgument();
    graphs.name = graphs.value_name = "GRAPHS";
    return {
        .name = std::string(self->kind_.name),
        .summary = std::string(self->kind_.summary),
        .example =
            {"lode mine subgraphs examples/assay.csv --min-support 15 "
             "--closed --output jsonl | lode match - examples/assay.csv"},
        .arguments = {TextFlag(
                          "PATTERNS", "PATTERNS",
                          "The jsonl of a subgraphs job; - is standard input",
                          self->patterns_path_),
                      graphs},
        .groups = Joined({OptionFlags(*self->spec_.mutable_match()),
                          OptionFlags(self->spec_), self->launch_.Flags()}),
        .run = [self] { return self->Run(); }};
  }

 private:
  Outcome Run() {
    Source& source = launch_.source;
    const v1::MatchParameters& match = spec_.match();
    const bool is_on_server = !(match.job() + match.pattern_dataset()).empty();
    if (is_on_server && !patterns_path_.empty() &&
        !source.upload().has_graph()) {
      // The only file is then that of the graphs.
      LODE_RETURN_IF_ERROR(
          source.FileArgument().set(std::exchange(patterns_path_, {})));
    }
    if (is_on_server != patterns_path_.empty() ||
        source.upload().has_graph() != source.dataset().empty()) {
      return InvalidArgument(
          "give either PATTERNS or --job, and either GRAPHS or --dataset (see "
          "lode match --help)");
    }
    LODE_RETURN_IF_ERROR(launch_.Check("match"));
    LODE_RETURN_IF_ERROR(launch_.output.CheckFor(kind_));
    if (!is_on_server) LODE_RETURN_IF_ERROR(ReadPatterns());
    return source.Run(launch_.detach || is_on_server, spec_.threads(),
                      [this](const Client& client) { return RunOn(client); });
  }

  absl::Status ReadPatterns() {
    LODE_RETURN_IF_ERROR(launch_.CheckSpared(patterns_path_));
    if (patterns_path_ == "-" && launch_.source.upload().ReadsStandardInput())
      return InvalidArgument("only one file can be standard input");
    LODE_ASSIGN_OR_RETURN(PatternFile file, PatternFile::Read(patterns_path_));
    patterns_ = std::move(file.graphs);
    pattern_options_ = file.options;
    launch_.output.pattern_names = std::move(file.names);
    return absl::OkStatus();
  }

  absl::StatusOr<v1::Job> Submit(const Client& client) {
    LODE_ASSIGN_OR_RETURN(*spec_.mutable_dataset(),
                          launch_.source.Open(client));
    return launch_.Submit(client, spec_);
  }

  absl::StatusOr<v1::Job> SubmitWithPatterns(const Client& client) {
    LODE_ASSIGN_OR_RETURN(
        const v1::Dataset patterns,
        client.ImportElements("", patterns_, pattern_options_));
    spec_.mutable_match()->set_pattern_dataset(patterns.name());
    absl::StatusOr<v1::Job> job = Submit(client);
    if (!launch_.source.is_lasting()) return job;
    if (job.ok()) {
      Tell("the server keeps the patterns as dataset " + patterns.name());
    } else {
      client.DeleteDataset(patterns.name()).IgnoreError();
    }
    return job;
  }

  Outcome RunOn(const Client& client) {
    LODE_ASSIGN_OR_RETURN(const v1::Job job, patterns_.empty()
                                                 ? Submit(client)
                                                 : SubmitWithPatterns(client));
    return launch_.Follow(client, job);
  }

  const Kind kind_ = MatchKind();
  v1::JobSpec spec_;
  std::string patterns_path_;
  std::vector<v1::Elements> patterns_;
  v1::ImportOptions pattern_options_;
  Launch launch_;
};

}  // namespace

Command MatchCommand() {
  return MatchRun::Describe(std::make_shared<MatchRun>());
}

}  // namespace lode
