#include "client/cli/launch.h"

#include <unistd.h>

#include <array>
#include <filesystem>
#include <optional>
#include <utility>

#include "base/status.h"
#include "client/cli/follow.h"
#include "client/cli/interrupt.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"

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

auto FilesOf(const OutputOptions& output) {
  return std::array{std::pair("summary", output.summary_file),
                    std::pair("report", output.report_file)};
}

std::string MayGoOn(const v1::Job& job) {
  return fmt::format("job {0} may go on; stop it with \"lode jobs cancel {0}\"",
                     job.id());
}

}  // namespace

std::vector<FlagGroup> Launch::Flags() {
  const FlagGroup job = {
      "Job",
      {source.DatasetFlag(),
       SwitchFlag("--detach", "Print the job's id, and leave it to the server",
                  detach)}};
  return Joined({{job, {"Output", output.Flags()}}, source.Flags()});
}

absl::Status Launch::Check(std::string_view command) const {
  LODE_RETURN_IF_ERROR(source.Check(command));
  if (detach && !output.report_file.empty()) {
    return InvalidArgument(
        "--report needs results, which --detach does not wait for");
  }
  for (const auto& [what, file] : FilesOf(output)) {
    if (source.upload().Reads(file))
      return InvalidArgument("--{} would overwrite {}, an input", what, file);
    LODE_RETURN_IF_ERROR(CheckWritable(file, what));
  }
  return absl::OkStatus();
}

absl::Status Launch::CheckSpared(const std::string& input) const {
  for (const auto& [what, file] : FilesOf(output)) {
    std::error_code absent;
    if (std::filesystem::equivalent(input, file, absent))
      return InvalidArgument("--{} would overwrite {}, an input", what, file);
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::Job> Launch::Submit(const Client& client,
                                       v1::JobSpec spec) const {
  spec.set_count_only(output.format == "count");
  absl::StatusOr<v1::Job> job = client.CreateJob(spec);
  if (!job.ok()) {
    source.Discard(client, spec.dataset());
  } else if (source.is_lasting() && source.upload().has_graph()) {
    Tell(fmt::format(
        "the server keeps the files as dataset {}, and this job as {}",
        spec.dataset(), job->id()));
  }
  return job;
}

Outcome Launch::Follow(const Client& client, const v1::Job& job) const {
  if (detach) {
    LODE_RETURN_IF_ERROR(Print(job.id() + "\n"));
    LODE_RETURN_IF_ERROR(WriteSummary(job, output.summary_file));
    return Exit::kDone;
  }
  std::optional<Outcome> outcome;
  {
    const OnInterrupt cancel([&] { Cancel(client, job, /*tell=*/true); },
                             source.is_lasting() ? MayGoOn(job) : "");
    outcome = PrintResults(client, job, {}, output);
  }
  if (OutputHasFailed()) Cancel(client, job, /*tell=*/false);
  return *outcome;
}

void Launch::Cancel(const Client& client, const v1::Job& job, bool tell) const {
  const absl::StatusOr<v1::Job> ended = client.CancelJob(job.id());
  if (!ended.ok()) {
    if (!source.is_lasting()) return;
    TellWarning(fmt::format("{}: {}", MayGoOn(job), Message(ended.status())));
    return;
  }
  if (tell) TellOutcome(*ended);
  WriteSummary(*ended, output.summary_file).IgnoreError();
}

}  // namespace lode
