#include "client/cli/follow.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <fstream>
#include <system_error>

#include <absl/strings/cord.h>

#include "base/status.h"
#include "base/words.h"
#include "client/cli/connection.h"
#include "client/cli/output/formula_sheet.h"
#include "client/cli/output/matrix.h"
#include "client/cli/output/terminal.h"
#include "client/cli/pattern_file.h"
#include "client/cli/report/report.h"
#include "proto/json.h"

namespace lode {
namespace {

bool HasEnded(const v1::Job& job) { return job.has_end_time(); }

// Tells those not yet told. A command follows one job, and a warning that it
// may never end is of no use at its end.
void TellRemarks(const v1::Job& job) {
  static std::atomic<int> notes = 0;
  static std::atomic<int> warnings = 0;
  for (int i = notes.exchange(job.notes_size()); i < job.notes_size(); ++i)
    Tell("note: " + job.notes(i));
  for (int i = warnings.exchange(job.warnings_size()); i < job.warnings_size();
       ++i)
    TellWarning(job.warnings(i));
}

void ShowProgressOf(const v1::Job& job) {
  if (!HasEnded(job)) TellRemarks(job);
  if (job.state() == v1::JOB_STATE_QUEUED) {
    ShowProgress(0, "waiting for other jobs");
  } else if (job.state() == v1::JOB_STATE_RUNNING) {
    ShowProgress(
        job.has_share_done() ? std::optional(job.share_done()) : std::nullopt,
        fmt::format("{}, {:.0f} s{}{}",
                    CountedResults(job.spec(), job.result_count()),
                    job.mining_seconds(), job.stage().empty() ? "" : "; at ",
                    job.stage()));
  }
}

// What was printed of a job, and the job as last seen.
struct Printed {
  v1::Job job;
  uint64_t count = 0;
  bool shortened = false;
};

absl::StatusOr<Printed> PrintCount(const Client& client,
                                   const Selection& selection) {
  const v1::StreamResultsRequest& request = selection.range;
  LODE_ASSIGN_OR_RETURN(v1::Job job, AwaitJob(client, request.id()));
  uint64_t count = job.result_count();
  if (selection.is_filtered()) {
    LODE_ASSIGN_OR_RETURN(
        count, ReadListed(client, job, selection,
                          [](const v1::ResultBatch&) { return false; }));
  }
  count -= std::min(count, request.offset());
  if (request.limit() > 0) count = std::min(count, request.limit());
  LODE_RETURN_IF_ERROR(Print(fmt::format("{}\n", count)));
  return Printed{std::move(job), count};
}

std::string ResumeCommand(const v1::StreamResultsRequest& request,
                          uint64_t printed) {
  std::string command = fmt::format("lode results {} --offset {}", request.id(),
                                    request.offset() + printed);
  if (request.limit() == 0) return command;
  return fmt::format("{} --limit {}", command, request.limit() - printed);
}

// Prints what `printer` makes of `batch`, or with none, the rest.
absl::Status PrintBatch(Printer& printer, const v1::ResultBatch* batch,
                        std::string& buffer) {
  buffer.clear();
  batch != nullptr ? printer.Add(*batch, buffer) : printer.Finish(buffer);
  if (batch != nullptr || !buffer.empty()) LODE_RETURN_IF_ERROR(Print(buffer));
  return printer.status();
}

absl::StatusOr<Printed> PrintListed(const Client& client,
                                    const Selection& selection,
                                    Printer& printer) {
  Printed printed;
  LODE_ASSIGN_OR_RETURN(printed.job, AwaitJob(client, selection.range.id()));
  std::string text;
  // An empty batch brings the header, even if no result passes.
  absl::Status written =
      PrintBatch(printer, &v1::ResultBatch::default_instance(), text);
  const auto print = [&](const v1::ResultBatch& batch) {
    ++printed.count;
    written = PrintBatch(printer, &batch, text);
    return written.ok();
  };
  LODE_RETURN_IF_ERROR(
      ReadListed(client, printed.job, selection, print).status());
  LODE_RETURN_IF_ERROR(written);
  LODE_RETURN_IF_ERROR(PrintBatch(printer, nullptr, text));
  printed.shortened = printer.has_shortened();
  return printed;
}

absl::StatusOr<Printed> PrintAll(const Client& client,
                                 const v1::StreamResultsRequest& request,
                                 Printer& printer) {
  Printed printed;
  absl::Status written;
  std::string text;
  const absl::Status streamed =
      client.StreamResults(request, [&](const v1::ResultBatch& batch) {
        printed.job = batch.job();
        printed.count += batch.results_size();
        written = PrintBatch(printer, &batch, text);
        ShowProgressOf(batch.job());
        return written.ok();
      });
  LODE_RETURN_IF_ERROR(written);
  LODE_RETURN_IF_ERROR(PrintBatch(printer, nullptr, text));
  // A job that ended badly ends its stream so, and then tells the rest itself.
  const bool whole =
      HasEnded(printed.job) && printed.job.state() != v1::JOB_STATE_SUCCEEDED &&
      request.offset() + printed.count >= printed.job.result_count();
  if (absl::IsUnavailable(streamed)) {
    absl::Status lost = streamed;
    lost.SetPayload(kResumeCommand,
                    absl::Cord(ResumeCommand(request, printed.count)));
    return lost;
  }
  if (!whole) LODE_RETURN_IF_ERROR(streamed);
  printed.shortened = printer.has_shortened();
  return printed;
}

absl::StatusOr<Printed> PrintWith(const Client& client,
                                  const Selection& selection,
                                  Printer& printer) {
  return selection.is_listed() ? PrintListed(client, selection, printer)
                               : PrintAll(client, selection.range, printer);
}

absl::StatusOr<Printed> PrintFormulas(const Client& client,
                                      const Selection& selection) {
  const auto draw = [&](const v1::DrawPatternRequest& asked) {
    return client.DrawPattern(asked);
  };
  FormulaSheet sheet(draw);
  LODE_ASSIGN_OR_RETURN(Printed printed, PrintWith(client, selection, sheet));
  if (printed.count > FormulaSheet::kMaxPatterns) {
    printed.count = FormulaSheet::kMaxPatterns;
    TellWarning(
        fmt::format("the sheet has the first {} patterns; --top gives the best",
                    printed.count));
  }
  return printed;
}

absl::StatusOr<Printed> PrintSelected(const Client& client, const v1::Job& job,
                                      const Kind& kind,
                                      const Selection& selection,
                                      const OutputOptions& output) {
  if (output.format == "svg") return PrintFormulas(client, selection);
  if (job.spec().has_match() && output.format == "csv") {
    std::vector<std::string> names = output.pattern_names;
    if (names.empty()) {
      LODE_ASSIGN_OR_RETURN(names, PatternNames(client, job.spec().match()));
    }
    return PrintWith(client, selection, *MatrixPrinterFor(std::move(names)));
  }
  if (output.NeedsEdges(kind))
    LODE_RETURN_IF_ERROR(DatasetOf(client, job).status());
  const auto printer =
      Printer::For(kind, output, OutputWidth(),
                   [&](const std::vector<std::string>& vertices) {
                     return client.GetSubgraph(job.spec().dataset(), vertices);
                   });
  return PrintWith(client, selection, *printer);
}

// Empty if the limit was the server's own, of which the job warns.
std::string WhyCutShort(const v1::Job& job) {
  const v1::JobSpec& spec = job.spec();
  if (job.limit() == v1::LIMIT_TIMEOUT) {
    return fmt::format(
        "--timeout {} cut the job short, so results may be missing",
        spec.timeout_seconds());
  }
  if (job.limit() == v1::LIMIT_MAX_RESULTS && spec.max_results() > 0) {
    return fmt::format("--max-results {} cut the job short, and there are more",
                       spec.max_results());
  }
  if (job.limit() == v1::LIMIT_MAX_RESULT_BYTES &&
      spec.max_result_bytes() > 0) {
    return fmt::format(
        "--max-result-bytes {} cut the job short, and there are more results",
        spec.max_result_bytes());
  }
  return {};
}

}  // namespace

absl::StatusOr<v1::Job> AwaitJob(const Client& client, const std::string& id) {
  v1::Job last;
  absl::Status heard;
  LODE_RETURN_IF_ERROR(client.WatchJob(id, [&](const v1::Job& job) {
    last = job;
    ShowProgressOf(job);
    heard = Print("");
    return heard.ok();
  }));
  LODE_RETURN_IF_ERROR(heard);
  EraseProgress();
  return last;
}

Outcome PrintResults(const Client& client, const v1::Job& job,
                     Selection selection, const OutputOptions& output) {
  selection.range.set_id(job.id());
  const Kind* kind = KindOf(job.spec());
  const bool counts = output.format == "count";
  if (!counts && job.spec().count_only()) {
    return FailedPrecondition(
        "job {} only counted its results; give --output count", job.id());
  }
  if (job.spec().count_only() && selection.is_filtered()) {
    return FailedPrecondition(
        "job {} only counted its results, so it has none to filter", job.id());
  }
  if (!counts && kind == nullptr) {
    return FailedPrecondition("job {} is of a kind that needs a newer lode",
                              job.id());
  }
  if (kind != nullptr) LODE_RETURN_IF_ERROR(output.CheckFor(*kind));
  LODE_ASSIGN_OR_RETURN(
      const Printed printed,
      counts ? PrintCount(client, selection)
             : PrintSelected(client, job, ShownFor(job.spec(), *kind),
                             selection, output));

  std::string closing = ClosingLine(printed.job);
  if (printed.count != printed.job.result_count()) {
    closing = fmt::format("{} of {}", Grouped(printed.count), closing);
  }
  if (printed.shortened) closing += " (--full shortens nothing)";
  if (output.format == "table") {
    LODE_RETURN_IF_ERROR(
        Print(fmt::format("{}{}\n", printed.count > 0 ? "\n" : "", closing)));
  } else if (!counts) {
    Tell(closing);
  }
  const Exit exit = TellOutcome(printed.job);
  LODE_RETURN_IF_ERROR(WriteSummary(printed.job, output.summary_file));
  if (!output.report_file.empty()) {
    LODE_RETURN_IF_ERROR(WriteReport(
        client, printed.job, ShownFor(job.spec(), *kind), selection, output));
  }
  return exit;
}

std::string ClosingLine(const v1::Job& job) {
  const double seconds = job.mining_seconds();
  return fmt::format(
      "{}{} in {:.{}f} s{}", CountedResults(job.spec(), job.result_count()),
      HasEnded(job) ? "" : " so far", seconds, seconds < 1 ? 3 : 1,
      job.limit() != v1::LIMIT_UNSPECIFIED ? ", cut short"
      : job.incomplete()                   ? ", incomplete"
                                           : "");
}

Exit TellOutcome(const v1::Job& job) {
  TellRemarks(job);
  if (job.state() == v1::JOB_STATE_FAILED) {
    Tell(fmt::format("lode: the job failed: {}", job.error().message()));
    // Only a running match sees whether its patterns suit its graphs.
    const auto code = static_cast<absl::StatusCode>(job.error().code());
    const bool is_misfit = job.spec().has_match() &&
                           (code == absl::StatusCode::kInvalidArgument ||
                            code == absl::StatusCode::kFailedPrecondition);
    return is_misfit ? Exit::kBadInput : Exit::kFailed;
  }
  if (job.state() == v1::JOB_STATE_CANCELLED) {
    Tell(
        fmt::format("lode: the job was cancelled, after {}", ClosingLine(job)));
    return Exit::kFailed;
  }
  if (job.limit() == v1::LIMIT_UNSPECIFIED) return Exit::kDone;
  if (const std::string why = WhyCutShort(job); !why.empty()) TellWarning(why);
  return Exit::kCutShort;
}

absl::Status WriteSummary(const v1::Job& job, const std::string& file) {
  if (file.empty()) return absl::OkStatus();
  std::string text;
  AppendJson(job, text);
  // Such as /dev/stdout, which already has the results.
  const bool is_stream = file.starts_with("/dev/");
  std::ofstream out(file, is_stream ? std::ios::app : std::ios::trunc);
  if (out << text << '\n' << std::flush) return absl::OkStatus();
  return InvalidArgument("cannot write the summary to {}: {}", file,
                         std::generic_category().message(errno));
}

}  // namespace lode
