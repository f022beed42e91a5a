// lode mine.

#include <unistd.h>

#include <array>
#include <filesystem>
#include <memory>
#include <optional>

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/command.h"
#include "client/cli/connection.h"
#include "client/cli/follow.h"
#include "client/cli/interrupt.h"
#include "client/cli/output/terminal.h"
#include "client/cli/upload.h"

namespace lode {
namespace {

constexpr auto kJobFields = std::to_array<FieldHelp>({
    {"top", "N", "Keep the best N, best first"},
    {"max_results", "N", "Stop if there are more results than N"},
    {"max_result_bytes", "SIZE",
     "Stop if they take more than this, such as 500MB"},
    {"timeout_seconds", "SECONDS", "Stop after mining for so long"},
    {"expire_after_seconds", "DURATION",
     "Delete the job so long after its end, such as 7d"},
    {"method", "", "Lode's own, the default, or the paper's"},
    {"threads", "N", "Default: all that the server has"},
});

// Better known before a long job than after it.
absl::Status CheckWritable(const std::filesystem::path& file) {
  std::error_code error;
  const bool exists = std::filesystem::exists(file, error);
  const auto target = exists ? file : file.parent_path() / ".";
  if (file.empty() || (!std::filesystem::is_directory(file, error) &&
                       access(target.c_str(), W_OK) == 0)) {
    return absl::OkStatus();
  }
  return InvalidArgument("cannot write the summary to {}", file.string());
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
        .groups = {{"Thresholds",
                    FieldFlags(self->Parameters(), kind.thresholds)},
                   {"Job", self->JobFlags()},
                   {"Output", self->output_.Flags()},
                   self->upload_.GraphFlags(),
                   self->upload_.VertexFlags(),
                   self->connection_.Flags()},
        .run = [self] { return self->Run(); }};
  }

 private:
  google::protobuf::Message& Parameters() {
    return *v1::JobSpec::GetReflection()->MutableMessage(
        &spec_, v1::JobSpec::GetDescriptor()->FindFieldByName(
                    std::string(kind_.field)));
  }

  std::vector<Flag> JobFlags() {
    std::vector<Flag> flags = FieldFlags(spec_, kJobFields);
    flags.push_back(
        {"--shard", "I/N", "Mine part I, from 0, of N disjoint parts",
         [this](const std::string& text) { return SetShard(text); }});
    flags.push_back(TextFlag("--dataset", "NAME",
                             "Mine one that a server has, in place of FILE",
                             dataset_));
    flags.push_back(SwitchFlag(
        "--detach", "Print the job's id, and leave it to the server", detach_));
    return flags;
  }

  absl::Status SetShard(const std::string& text) {
    const std::vector<std::string> parts = absl::StrSplit(text, '/');
    uint32_t index = 0;
    uint32_t count = 0;
    if (parts.size() != 2 || !absl::SimpleAtoi(parts[0], &index) ||
        !absl::SimpleAtoi(parts[1], &count)) {
      return InvalidArgument("I/N, such as 0/4");
    }
    spec_.mutable_shard()->set_index(index);
    spec_.mutable_shard()->set_count(count);
    return absl::OkStatus();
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
    if (upload_.Reads(output_.summary_file)) {
      return InvalidArgument("--summary would overwrite {}, an input",
                             output_.summary_file);
    }
    LODE_RETURN_IF_ERROR(CheckWritable(output_.summary_file));
    spec_.set_count_only(output_.format == "count");
    lasting_ = connection_.is_named() || detach_ || !upload_.has_graph();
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

  Outcome RunOn(const Client& client) {
    LODE_ASSIGN_OR_RETURN(const v1::Job job, Submit(client));
    if (detach_) {
      LODE_RETURN_IF_ERROR(Print(job.id() + "\n"));
      LODE_RETURN_IF_ERROR(WriteSummary(job, output_.summary_file));
      return Exit::kDone;
    }
    std::optional<Outcome> outcome;
    {
      const OnInterrupt cancel([&] { Cancel(client, job, /*tell=*/true); });
      v1::StreamResultsRequest all;
      all.set_id(job.id());
      outcome = PrintResults(client, job, all, output_);
    }
    if (OutputHasFailed()) Cancel(client, job, /*tell=*/false);
    return *outcome;
  }

  void Cancel(const Client& client, const v1::Job& job, bool tell) const {
    const absl::StatusOr<v1::Job> ended = client.CancelJob(job.id());
    if (!ended.ok()) {
      if (!lasting_) return;
      TellWarning(fmt::format(
          "job {0} may go on; stop it with \"lode jobs cancel {0}\": {1}",
          job.id(), Message(ended.status())));
      return;
    }
    if (tell) TellOutcome(*ended);
    WriteSummary(*ended, output_.summary_file).IgnoreError();
  }

  const Kind& kind_;
  v1::JobSpec spec_;
  std::string dataset_;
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
    mine.subcommands.push_back(Mine::Describe(std::make_shared<Mine>(kind)));
  }
  mine.example = mine.subcommands.front().example;
  return mine;
}

}  // namespace lode
