#include "client/cli/report/report.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>
#include <vector>

#include <absl/strings/ascii.h>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "client/cli/follow.h"
#include "client/cli/output/escapes.h"
#include "client/cli/output/terminal.h"
#include "client/cli/report/pictures.h"

namespace lode {
namespace {

constexpr uint64_t kMostFindings = 50;
constexpr size_t kMostEntries = 200;
constexpr size_t kMostRows = 12;

constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #17262b;
       font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin-bottom: 0; } h2 { margin: 0; font-size: 1.1rem; }
pre { padding: .75rem; border-radius: 8px; background: #f0f4f5; white-space: pre-wrap; }
section { margin: 1rem 0; padding: 1rem; border: 1px solid #d5dee1; border-radius: 12px; break-inside: avoid; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1rem; margin: .5rem 0; } dd { margin: 0; }
dt, th, figcaption, footer, .muted { color: #566970; font-weight: 400; }
th, td { padding: .1rem 1rem .1rem 0; text-align: left; vertical-align: top; } th { white-space: nowrap; }
.warning { padding: .5rem .75rem; border-radius: 8px; background: #fdf3dc; }
figure { display: inline-block; max-width: 100%; margin: .5rem 2rem 0 0; } figcaption { font-size: 13px; }
svg { max-width: 100%; font-size: 12px; text-anchor: middle; }
path { fill: none; stroke: #62757c; stroke-width: 1.5; } .crowded path { stroke-width: 1; opacity: .3; }
.wide { stroke-width: 8; } .gap { stroke: #fff; stroke-width: 5; } .dashed { stroke-dasharray: 4 3; }
.tip { fill: #62757c; } .note { stroke: #fff; stroke-width: 5; paint-order: stroke; }
.tone0 { fill: #e9edee; stroke: #62757c; } .tone1 { fill: #daebed; stroke: #14808c; }
.tone2 { fill: #f8ecd6; stroke: #cf8500; } .tone3 { fill: #eae5f8; stroke: #7a5bd0; }
.tone4 { fill: #f9e1e0; stroke: #d6453d; } .tone5 { fill: #dee8f9; stroke: #2f6fdb; }
.tone6 { fill: #e0eee1; stroke: #3f9142; } .tone7 { fill: #f6e3ef; stroke: #c94f9b; }
</style>
)";

std::string Capitalized(std::string text) {
  if (!text.empty()) text[0] = absl::ascii_toupper(text[0]);
  return text;
}

std::string TitleOf(const Column& column) {
  return XmlText(Capitalized(absl::AsciiStrToLower(
      absl::StripAsciiWhitespace({column.title.data(), column.title.size()}))));
}

std::string Entries(const Cell& cell) {
  std::string text;
  for (size_t i = 0; i < std::min(cell.size(), kMostEntries); ++i)
    text += (i > 0 ? ", " : "") + XmlText(cell[i]);
  if (cell.size() > kMostEntries)
    AppendText(text, " and {} more", Grouped(cell.size() - kMostEntries));
  return text;
}

// What the table has, but for the result's number. The columns that go on below
// the first row stay a table.
std::string Facts(const std::vector<Column>& columns, const Record& record) {
  if (record.empty()) return "";
  std::string list;
  std::vector<std::string> rows(1 + std::min(record.size(), kMostRows));
  for (size_t c = 1; c < columns.size(); ++c) {
    if (record.size() == 1 || record[1][c].size() == 0) {
      AppendText(list, "<dt>{}<dd>{}", TitleOf(columns[c]),
                 Entries(record[0][c]));
      continue;
    }
    rows[0] += "<th>" + TitleOf(columns[c]);
    for (size_t r = 1; r < rows.size(); ++r)
      rows[r] += "<td>" + Entries(record[r - 1][c]);
  }
  if (record.size() > kMostRows) {
    rows.push_back(fmt::format("<td colspan=2>and {} more",
                               Grouped(record.size() - kMostRows)));
  }
  if (record.size() == 1) return fmt::format("<dl>{}</dl>\n", list);
  return fmt::format("<dl>{}</dl>\n<table><tr>{}</table>\n", list,
                     fmt::join(rows, "<tr>"));
}

std::string Paragraph(std::string_view kind, std::string_view message) {
  std::string text = ForUser(message);
  // A file's name must keep its case.
  if (text.find_first_of(".:") > text.find(' ')) text = Capitalized(text);
  return fmt::format("<p class=\"{}\">{}{}</p>\n", kind, XmlText(text),
                     text.ends_with('.') ? "" : ".");
}

std::string Opening(const v1::Job& job, const Kind& kind,
                    const v1::Dataset* dataset, const OutputOptions& output) {
  const bool has_file = dataset != nullptr && !dataset->files().empty();
  const std::string title = XmlText(Printable(
      fmt::format("{} in {}", CountedResults(job.spec(), job.result_count()),
                  has_file ? dataset->files(0).name() : job.spec().dataset())));
  std::string html =
      fmt::format("{0}<title>{1}</title>\n<h1>{1}</h1>\n", kHead, title);
  AppendText(html, "<p>{}</p>\n", kind.summary);
  if (dataset != nullptr) {
    html += Paragraph(
        "muted",
        fmt::format("the data has {}{} and {}",
                    dataset->graph_count() > 1
                        ? Counted(dataset->graph_count(), "graph") + ", with "
                        : "",
                    Counted(dataset->vertex_count(), "vertex", "vertices"),
                    Counted(dataset->edge_count(), "edge")));
  }
  if (!output.preface.empty()) html += Paragraph("", output.preface);
  AppendText(html, "<pre>{}</pre>\n",
             XmlText(Printable(output.command.empty() ? TypedCommand()
                                                      : output.command)));
  if (job.state() != v1::JOB_STATE_SUCCEEDED || job.incomplete()) {
    html += Paragraph("warning",
                      "the job did not search everything, so results may be "
                      "missing");
  }
  for (const std::string& note : job.notes()) html += Paragraph("", note);
  for (const std::string& text : job.warnings())
    html += Paragraph("warning", text);
  if (dataset == nullptr) return html;
  for (const std::string& text : dataset->warnings())
    html += Paragraph("warning", text);
  return html;
}

std::string WhichAreShown(const Selection& selection, uint64_t shown,
                          uint64_t passing) {
  std::string text =
      fmt::format("shown here: {} of {}", shown, Grouped(passing));
  if (!selection.listing.filter().empty())
    text += " that have " + QuotedList(selection.listing.filter(), 20);
  if (selection.range.offset() > 0)
    text += ", after the first " + Grouped(selection.range.offset());
  if (selection.listing.order() == v1::RESULT_ORDER_STORED) return text;
  return text + (selection.listing.order() == v1::RESULT_ORDER_BEST_FIRST
                     ? ", best first"
                     : ", worst first");
}

}  // namespace

absl::Status WriteReport(const Client& client, const v1::Job& job,
                         const Kind& kind, Selection selection,
                         const OutputOptions& output) {
  const absl::StatusOr<v1::Dataset> stored = DatasetOf(client, job);
  if (!absl::IsNotFound(stored.status())) LODE_RETURN_IF_ERROR(stored.status());
  const v1::Dataset* dataset = stored.ok() ? &*stored : nullptr;
  if (selection.listing.order() == v1::RESULT_ORDER_UNSPECIFIED)
    selection.listing.set_order(v1::RESULT_ORDER_BEST_FIRST);
  if (selection.range.limit() == 0 || selection.range.limit() > kMostFindings)
    selection.range.set_limit(kMostFindings);

  std::string findings;
  uint64_t shown = 0;
  absl::Status drawn;
  const auto add = [&](const v1::ResultBatch& batch) {
    const uint64_t number = batch.offset() + 1;
    const auto picture = PictureOf(client, job, dataset, batch.results(0));
    drawn = picture.status();
    AppendText(findings, "<section>\n<h2>{} {}</h2>\n{}{}</section>\n",
               Capitalized(std::string(kind.singular)), Grouped(number),
               Facts(kind.columns, kind.to_record(batch.results(0), number)),
               picture.value_or(""));
    ++shown;
    return drawn.ok();
  };
  LODE_ASSIGN_OR_RETURN(const uint64_t passing,
                        ReadListed(client, job, selection, add));
  LODE_RETURN_IF_ERROR(drawn);

  std::ofstream file(output.report_file);
  file << Opening(job, kind, dataset, output)
       << Paragraph("muted", WhichAreShown(selection, shown, passing))
       << findings << "<footer>Lode " LODE_VERSION " found " << ClosingLine(job)
       << ".</footer>\n</html>\n";
  if (file.flush()) return absl::OkStatus();
  return InvalidArgument("cannot write the report to {}: {}",
                         output.report_file,
                         std::generic_category().message(errno));
}

}  // namespace lode
