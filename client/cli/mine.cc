// lode mine and lode match.

#include <unistd.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <utility>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/command.h"
#include "client/cli/connection.h"
#include "client/cli/follow.h"
#include "client/cli/interrupt.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"
#include "client/cli/pattern_file.h"
#include "client/cli/upload.h"

namespace lode {
namespace {

// Better known before a long job than after it.
absl::Status CheckWritable(const std::filesystem::path& file,
                           std::string_view what) {
  std::error_code error;
  const bool exists = std::filesystem::exists(file, error);
  const auto target = exists ? file : file.parent_path() / ".";
  if (file.empty() || (!std::filesystem::is_directory(file, error) &&
                       access(target.c_str(), W_OK) == 0)) {
    return absl::OkStatus();
  }
  return InvalidArgument("cannot write the {} to {}", what, file.string());
}

class Mine {
 public:
  explicit Mine(const Kind& kind) : kind_(kind) {}

  static Command Describe(const std::shared_ptr<Mine>& self) {
    Flag file = self->upload_.FileArgument();
    file.required = false;
    const Kind& kind = self->kind_;
    return {
        .name = std::string(kind.name),
        .summary = std::string(kind.summary),
        .example = {fmt::format("lode mine {} {}", kind.name, kind.example)},
        .arguments = {file},
        .groups = self->Flags(),
        .run = [self] { return self->Run(); }};
  }

  static Command DescribeMatch(const std::shared_ptr<Mine>& self) {
    Command match = Describe(self);
    match.arguments[0].name = match.arguments[0].value_name = "GRAPHS";
    match.arguments.insert(
        match.arguments.begin(),
        TextFlag("PATTERNS", "PATTERNS",
                 "The jsonl of a subgraphs job; - is standard input",
                 self->patterns_path_));
    match.example = {
        "lode mine subgraphs examples/assay.csv --min-support 15 --closed "
        "--output jsonl | lode match - examples/assay.csv"};
    match.run = [self] { return self->RunMatch(); };
    return match;
  }

 private:
  google::protobuf::Message& Parameters() {
    return *v1::JobSpec::GetReflection()->MutableMessage(
        &spec_, v1::JobSpec::GetDescriptor()->FindFieldByName(
                    std::string(kind_.field)));
  }

  std::vector<FlagGroup> Flags() {
    const FlagGroup job = {
        "Job",
        {TextFlag("--dataset", "NAME",
                  "Mine one that a server has, in place of FILE", dataset_),
         SwitchFlag("--detach",
                    "Print the job's id, and leave it to the server",
                    detach_)}};
    return Joined({OptionFlags(Parameters()),
                   OptionFlags(spec_),
                   {job, {"Output", output_.Flags()}},
                   upload_.Flags(),
                   {connection_.Flags()}});
  }

  Outcome RunMatch() {
    const v1::MatchParameters& match = spec_.match();
    const bool is_on_server = !(match.job() + match.pattern_dataset()).empty();
    if (is_on_server && !patterns_path_.empty() && !upload_.has_graph()) {
      // The only file is then that of the graphs.
      LODE_RETURN_IF_ERROR(
          upload_.FileArgument().set(std::exchange(patterns_path_, {})));
    }
    if (is_on_server != patterns_path_.empty() ||
        upload_.has_graph() != dataset_.empty()) {
      return InvalidArgument(
          "give either PATTERNS or --job, and either GRAPHS or --dataset (see "
          "lode match --help)");
    }
    if (is_on_server) return Run();
    std::error_code absent;
    if (std::filesystem::equivalent(patterns_path_, output_.summary_file,
                                    absent)) {
      return InvalidArgument("--summary would overwrite {}, an input",
                             output_.summary_file);
    }
    if (patterns_path_ == "-" && upload_.ReadsStandardInput())
      return InvalidArgument("only one file can be standard input");
    LODE_ASSIGN_OR_RETURN(PatternFile file, PatternFile::Read(patterns_path_));
    patterns_ = std::move(file.graphs);
    output_.pattern_names = std::move(file.names);
    return Run();
  }

  Outcome Run() {
    if (upload_.has_graph() == !dataset_.empty()) {
      return InvalidArgument(
          "give either a FILE or --dataset (see lode mine {} --help)",
          kind_.name);
    }
    if (!upload_.has_graph() && upload_.has_flags()) {
      return InvalidArgument(
          "a dataset never changes, so import flags such as --items need a "
          "FILE");
    }
    LODE_RETURN_IF_ERROR(output_.CheckFor(kind_));
    if (detach_ && !output_.report_file.empty())
      return InvalidArgument(
          "--report needs results, which --detach does not wait for");
    for (const auto& [what, file] :
         {std::pair("summary", output_.summary_file),
          std::pair("report", output_.report_file)}) {
      if (upload_.Reads(file))
        return InvalidArgument("--{} would overwrite {}, an input", what, file);
      LODE_RETURN_IF_ERROR(CheckWritable(file, what));
    }
    spec_.set_count_only(output_.format == "count");
    lasting_ = connection_.is_named() || detach_ || !upload_.has_graph() ||
               (spec_.has_match() && patterns_.empty());
    const auto work = [this](const Client& client) { return RunOn(client); };
    return lasting_ ? connection_.RunOnLasting(work)
                    : Connection::RunOnPrivate(spec_.threads(), work);
  }

  absl::StatusOr<v1::Job> Submit(const Client& client) {
    if (!upload_.has_graph()) {
      spec_.set_dataset(AsUtf8(dataset_));
      return client.CreateJob(spec_);
    }
    LODE_ASSIGN_OR_RETURN(const v1::Dataset dataset, upload_.Send(client, ""));
    spec_.set_dataset(dataset.name());
    absl::StatusOr<v1::Job> job = client.CreateJob(spec_);
    if (lasting_ && job.ok()) {
      Tell(fmt::format(
          "the server keeps the files as dataset {}, and this job as {}",
          dataset.name(), job->id()));
    } else if (lasting_) {
      client.DeleteDataset(dataset.name()).IgnoreError();
    }
    return job;
  }

  absl::StatusOr<v1::Job> SubmitWithPatterns(const Client& client) {
    LODE_ASSIGN_OR_RETURN(const v1::Dataset patterns,
                          client.ImportElements("", patterns_));
    spec_.mutable_match()->set_pattern_dataset(patterns.name());
    absl::StatusOr<v1::Job> job = Submit(client);
    if (lasting_ && job.ok()) {
      Tell("the server keeps the patterns as dataset " + patterns.name());
    } else if (lasting_) {
      client.DeleteDataset(patterns.name()).IgnoreError();
    }
    return job;
  }

  Outcome RunOn(const Client& client) {
    LODE_ASSIGN_OR_RETURN(const v1::Job job, patterns_.empty()
                                                 ? Submit(client)
                                                 : SubmitWithPatterns(client));
    if (detach_) {
      LODE_RETURN_IF_ERROR(Print(job.id() + "\n"));
      LODE_RETURN_IF_ERROR(WriteSummary(job, output_.summary_file));
      return Exit::kDone;
    }
    std::optional<Outcome> outcome;
    {
      const OnInterrupt cancel([&] { Cancel(client, job, /*tell=*/true); },
                               lasting_ ? MayGoOn(job) : "");
      outcome = PrintResults(client, job, {}, output_);
    }
    if (OutputHasFailed()) Cancel(client, job, /*tell=*/false);
    return *outcome;
  }

  static std::string MayGoOn(const v1::Job& job) {
    return fmt::format(
        "job {0} may go on; stop it with \"lode jobs cancel {0}\"", job.id());
  }

  void Cancel(const Client& client, const v1::Job& job, bool tell) const {
    const absl::StatusOr<v1::Job> ended = client.CancelJob(job.id());
    if (!ended.ok()) {
      if (!lasting_) return;
      TellWarning(fmt::format("{}: {}", MayGoOn(job), Message(ended.status())));
      return;
    }
    if (tell) TellOutcome(*ended);
    WriteSummary(*ended, output_.summary_file).IgnoreError();
  }

  const Kind& kind_;
  v1::JobSpec spec_;
  std::string dataset_;
  std::string patterns_path_;
  std::vector<v1::Elements> patterns_;
  bool detach_ = false;
  bool lasting_ = false;
  Upload upload_;
  OutputOptions output_;
  Connection connection_;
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

Command MatchCommand() {
  static const Kind kMatch = MatchKind();
  return Mine::DescribeMatch(std::make_shared<Mine>(kMatch));
}

}  // namespace lode
