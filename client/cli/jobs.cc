// lode jobs and lode results.

#include <algorithm>
#include <memory>

#include <absl/strings/str_replace.h>
#include <google/protobuf/reflection.h>
#include <google/protobuf/text_format.h>

#include "base/words.h"
#include "client/cli/command.h"
#include "client/cli/follow.h"
#include "client/cli/listing.h"
#include "client/cli/output/table.h"

namespace lode {
namespace {

std::vector<std::string> ExampleWithJob(std::string_view command) {
  return {kImportExample, "job=$(lode mine iss --dataset stress --detach)",
          fmt::format("lode {} \"$job\"", command)};
}

std::string StateOf(const v1::Job& job) {
  if (job.limit() != v1::LIMIT_UNSPECIFIED) return "cut short";
  const auto* state = v1::JobState_descriptor()->FindValueByNumber(job.state());
  std::string word = state == nullptr ? "unknown" : WordOf(*state);
  if (job.state() != v1::JOB_STATE_RUNNING || !job.has_share_done())
    return word;
  return fmt::format("{} {}%", word, static_cast<int>(job.share_done() * 100));
}

std::string SizeOf(const v1::Job& job) {
  const uint64_t bytes = job.result_bytes();
  return bytes < 1000 ? fmt::format("{} B", bytes)
                      : Bytes(static_cast<double>(bytes));
}

std::string_view KindName(const v1::Job& job) {
  const Kind* kind = KindOf(job.spec());
  return kind == nullptr ? "unknown" : kind->name;
}

// The flags that would set the message's numbers, words and switches again.
std::string AsFlags(const google::protobuf::Message& message) {
  const google::protobuf::Reflection& read = *message.GetReflection();
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  read.ListFields(message, &fields);
  std::string flags;
  for (const auto* field : fields) {
    const std::string flag = FlagOfField(field->name());
    if (field->message_type() != nullptr) continue;
    if (field->enum_type() != nullptr && field->is_repeated()) {
      for (int i = 0; i < read.FieldSize(message, field); ++i) {
        flags += fmt::format(" {} {}", flag,
                             WordOf(*read.GetRepeatedEnum(message, field, i)));
      }
    } else if (field->enum_type() != nullptr) {
      flags +=
          fmt::format(" {} {}", flag, WordOf(*read.GetEnum(message, field)));
    } else if (field->type() == google::protobuf::FieldDescriptor::TYPE_BOOL) {
      flags +=
          read.GetBool(message, field) ? " " + flag : " --no-" + flag.substr(2);
    } else if (field->is_repeated()) {
      for (const std::string& text :
           read.GetRepeatedFieldRef<std::string>(message, field)) {
        flags += fmt::format(" {} '{}'", flag,
                             absl::StrReplaceAll(text, {{"'", "'\\''"}}));
      }
    } else if (field->type() ==
               google::protobuf::FieldDescriptor::TYPE_STRING) {
      flags += fmt::format(" {} {}", flag,
                           ShellWord(read.GetString(message, field)));
    } else {
      std::string value;
      google::protobuf::TextFormat::PrintFieldValueToString(message, field, -1,
                                                            &value);
      flags += fmt::format(" {} {}", flag, value);
    }
  }
  return flags;
}

std::string CommandOf(const v1::Job& job) {
  v1::JobSpec spec = job.spec();
  spec.clear_count_only();
  std::string command =
      fmt::format("lode {}{}{}", spec.has_match() ? "" : "mine ", KindName(job),
                  AsFlags(spec));
  if (const auto* kind = KindField(spec)) {
    command += AsFlags(v1::JobSpec::GetReflection()->GetMessage(spec, kind));
  }
  if (spec.has_shard()) {
    command += fmt::format(" --shard {}/{}", spec.shard().index(),
                           spec.shard().count());
  }
  return job.spec().count_only() ? command + " --output count" : command;
}

Outcome Report(const v1::Job& job, const Listing& listing) {
  std::string text = Fact("job", job.id());
  text += Fact("command", CommandOf(job));
  text += Fact("state", StateOf(job));
  text += Fact("created", LocalTime(job.create_time()));
  if (job.has_end_time()) text += Fact("ended", LocalTime(job.end_time()));
  if (job.has_expire_time())
    text += Fact("expires", LocalTime(job.expire_time()));
  text += Fact("results", ClosingLine(job));
  if (job.result_bytes() > 0) text += Fact("size", SizeOf(job));
  if (job.crash_count() > 0) {
    text += Fact("crashes", fmt::format("the server went down {} while it ran",
                                        Counted(job.crash_count(), "time")));
  }
  text += Fact("candidates", Grouped(job.candidates()));
  for (const std::string& note : job.notes()) text += Fact("note", note);
  for (const std::string& warning : job.warnings())
    text += Fact("warning", warning);
  if (job.has_error()) text += Fact("error", job.error().message());
  return listing.Show(std::vector{job}, text);
}

Outcome ListJobs(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(const auto jobs, client.ListJobs());
  if (jobs.empty()) {
    Tell("the server has no jobs; \"lode mine\" starts one");
    return Exit::kDone;
  }
  constexpr auto kNumber = Column::Holds::kNumber;
  std::vector<Column> columns = {{"ID", kNumber},      {"KIND"},
                                 {"DATASET"},          {"STATE"},
                                 {"RESULTS", kNumber}, {"SIZE", kNumber},
                                 {"SECONDS", kNumber}, {"CREATED"}};
  const bool expiring = std::ranges::any_of(jobs, &v1::Job::has_expire_time);
  if (expiring) columns.push_back({"EXPIRES"});
  std::vector<Record> records;
  records.reserve(jobs.size());
  for (const v1::Job& job : jobs) {
    std::vector<Cell> cells = {
        Cell(job.id()),
        Cell(std::string(KindName(job))),
        Cell(job.spec().dataset()),
        Cell(StateOf(job)),
        Cell(Grouped(job.result_count())),
        Cell(SizeOf(job)),
        Cell(fmt::format("{:.2f}", job.mining_seconds())),
        Cell(LocalTime(job.create_time()))};
    if (expiring)
      cells.emplace_back(job.has_expire_time() ? LocalTime(job.expire_time())
                                               : "");
    records.push_back({std::move(cells)});
  }
  return listing.Show(jobs, FormatTable(columns, records, OutputWidth()));
}

Outcome ShowJob(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(const v1::Job job, client.GetJob(listing.subject));
  return Report(job, listing);
}

Outcome Watch(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(v1::Job job, AwaitJob(client, listing.subject));
  LODE_RETURN_IF_ERROR(Report(job, listing).status());
  // The report has these.
  job.clear_notes();
  job.clear_warnings();
  return TellOutcome(job);
}

Outcome Cancel(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(const v1::Job job, client.CancelJob(listing.subject));
  return Report(job, listing);
}

Outcome DeleteJob(const Client& client, const Listing& listing) {
  LODE_RETURN_IF_ERROR(client.DeleteJob(listing.subject));
  Tell(fmt::format("deleted job {}", listing.subject));
  return Exit::kDone;
}

struct Results {
  Outcome Run() {
    return connection.RunOnLasting([this](const Client& client) -> Outcome {
      LODE_ASSIGN_OR_RETURN(const v1::Job job, client.GetJob(AsUtf8(id)));
      output.command = CommandOf(job);
      return PrintResults(client, job, selection, output);
    });
  }

  std::string id;
  Selection selection;
  OutputOptions output;
  Connection connection;
};

}  // namespace

Command JobsCommand() {
  const auto listing = std::make_shared<Listing>();
  const auto about_one = [&](const char* verb, const char* summary,
                             const Listing::Action& action) {
    return Listing::Bind(
        listing,
        {.name = verb,
         .summary = summary,
         .example = ExampleWithJob(fmt::format("jobs {}", verb)),
         .arguments = {Argument("ID", "The job's", listing->subject)}},
        action);
  };
  Command remove =
      about_one("delete", "Delete it, with its results", DeleteJob);
  remove.example.insert(remove.example.end() - 1, "lode jobs watch \"$job\"");
  return Listing::Bind(
      listing,
      {.name = "jobs",
       .summary = "List a server's jobs, or look after one",
       .example = {"lode jobs"},
       .subcommands = {about_one("show", "Show where it stands", ShowJob),
                       about_one("watch", "Show its progress to its end",
                                 Watch),
                       about_one("cancel", "Stop it; its results stay", Cancel),
                       remove}},
      ListJobs);
}

Command ResultsCommand() {
  const auto results = std::make_shared<Results>();
  return {.name = "results",
          .summary = "Print a job's results, following it to its end",
          .example = ExampleWithJob(
              "results --order best-first --filter heat --limit 5"),
          .arguments = {Argument("ID", "The job's", results->id)},
          .groups = {{"Which results", results->selection.Flags()},
                     {"Output", results->output.Flags()},
                     results->connection.Flags()},
          .run = [results] { return results->Run(); }};
}

}  // namespace lode
