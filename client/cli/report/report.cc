#include "client/cli/report/report.h"

#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "client/cli/follow.h"
#include "client/cli/output/escapes.h"
#include "client/cli/output/terminal.h"
#include "client/cli/report/findings.h"
#include "client/cli/report/pictures.h"

namespace lode {
namespace {

constexpr uint64_t kMostFindings = 50;

constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #17262b;
       font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin-bottom: 0; } h2 { margin: 0; font-size: 1.1rem; } p { margin: .5rem 0; } a { color: #126a76; }
pre { padding: .75rem; border-radius: 8px; background: #f0f4f5; white-space: pre-wrap; }
section { margin: 1rem 0; padding: 1rem; border: 1px solid #d5dee1; border-radius: 12px; break-inside: avoid; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1rem; margin: .5rem 0; } dd { margin: 0; }
dt, th, figcaption, footer, small, .muted { color: #566970; font-weight: 400; }
th, td { padding: .1rem 1rem .1rem 0; text-align: left; vertical-align: top; } th { white-space: nowrap; }
.warning { padding: .5rem .75rem; border-radius: 8px; background: #fdf3dc; }
figure { display: inline-block; max-width: 100%; margin: .5rem 2rem 0 0; } figcaption { font-size: 13px; text-align: center; }
nav { overflow-x: auto; } nav table { width: 100%; border-collapse: collapse; } nav tr { border-bottom: 1px solid #e6ecee; }
nav td:first-child { white-space: nowrap; } nav a { display: block; min-width: 11rem; text-decoration: none; }
.number { text-align: right; white-space: pre; font-variant-numeric: tabular-nums; }
.bar { display: inline-block; width: 10rem; margin-right: .6rem; background: #eef3f4; }
.bar span { display: block; height: .7rem; } .inside { background: #c2571a; } .outside { background: #2a929e; }
svg { max-width: 100%; height: auto; } .graph { font-size: 12px; text-anchor: middle; }
:where(.graph) path { fill: none; stroke: #62757c; stroke-width: 1.5; } .crowded path { stroke-width: 1; opacity: .3; }
@media screen and (width < 40rem) { figure:has(.graph) { overflow-x: auto; margin-right: 0; } .graph { max-width: 40rem; } }
.wide { stroke-width: 8; } .gap { stroke: #fff; stroke-width: 5; } .dashed { stroke-dasharray: 4 3; }
.tip { fill: #62757c; } .note { stroke: #fff; stroke-width: 5; paint-order: stroke; }
.tone0 { fill: #e9edee; stroke: #62757c; } .tone1 { fill: #daebed; stroke: #14808c; }
.tone2 { fill: #f8ecd6; stroke: #cf8500; } .tone3 { fill: #eae5f8; stroke: #7a5bd0; }
.tone4 { fill: #f9e1e0; stroke: #d6453d; } .tone5 { fill: #dee8f9; stroke: #2f6fdb; }
.tone6 { fill: #e0eee1; stroke: #3f9142; } .tone7 { fill: #f6e3ef; stroke: #c94f9b; }
</style>
)";

std::string Paragraph(std::string_view kind, std::string_view message) {
  std::string text = ForUser(message);
  // A file's name must keep its case.
  if (text.find_first_of(".:") > text.find(' ')) text = Capitalized(text);
  return fmt::format("<p class=\"{}\">{}{}</p>\n", kind, XmlText(text),
                     text.ends_with('.') ? "" : ".");
}

std::string Heading(const v1::Job& job, const Kind& kind,
                    const v1::Dataset* dataset) {
  const bool has_file = dataset != nullptr && !dataset->files().empty();
  const std::string title = XmlText(Printable(
      fmt::format("{} in {}", CountedResults(job.spec(), job.result_count()),
                  has_file ? dataset->files(0).name() : job.spec().dataset())));
  const std::string& rule = job.spec().subgraphs().class_();
  return fmt::format("<title>{0}</title>\n<h1>{0}</h1>\n<p>{1}</p>\n", title,
                     rule.empty() ? std::string(kind.summary)
                                  : "Fragments that go with the class " +
                                        XmlText(Printable(rule)));
}

// What a reader must know before the findings.
std::string Cautions(const v1::Job& job) {
  std::string html;
  if (job.state() != v1::JOB_STATE_SUCCEEDED || job.incomplete()) {
    html += Paragraph("warning",
                      "the job did not search everything, so results may be "
                      "missing");
  }
  for (const std::string& text : job.warnings())
    html += Paragraph("warning", text);
  for (const std::string& note : job.notes()) html += Paragraph("muted", note);
  if (!job.has_classes()) return html;
  return html +
         Paragraph("muted",
                   "a p-value is the chance of so uneven a split if the "
                   "fragment had nothing to do with the class, and an adjusted "
                   "one allows for all that were tested; neither says that the "
                   "fragment is the cause, and close relatives in the data "
                   "make both too small");
}

std::string AboutTheData(const v1::Dataset& dataset) {
  const bool are_molecules = !dataset.atom_labels().empty();
  const std::string graphs =
      Counted(dataset.graph_count(), are_molecules ? "molecule" : "graph");
  std::string html = fmt::format(
      "<h3>The data</h3>\n<p>It has {}{} and {}.</p>\n",
      dataset.graph_count() > 1 ? graphs + ", with " : "",
      are_molecules ? Counted(dataset.vertex_count(), "atom")
                    : Counted(dataset.vertex_count(), "vertex", "vertices"),
      Counted(dataset.edge_count(), are_molecules        ? "bond"
                                    : dataset.directed() ? "directed edge"
                                                         : "edge"));
  for (const std::string& text : dataset.warnings())
    html += Paragraph("warning", text);
  return html;
}

std::string WhichAreShown(const Selection& selection, uint64_t shown,
                          uint64_t passing) {
  std::string text =
      fmt::format("shown here: {} of {}", shown, Grouped(passing));
  if (!selection.listing.filter().empty())
    text += " that have " + QuotedList(selection.listing.filter(), 20);
  if (!selection.listing.containing().empty())
    text += " that contain " + QuotedList(selection.listing.containing(), 20);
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

  Findings findings(job, kind);
  absl::Status drawn;
  const auto add = [&](const v1::ResultBatch& batch) {
    const auto picture = PictureOf(client, job, dataset, batch.results(0));
    drawn = picture.status();
    findings.Add(batch.results(0), batch.offset() + 1, picture.value_or(""));
    return drawn.ok();
  };
  LODE_ASSIGN_OR_RETURN(const uint64_t passing,
                        ReadListed(client, job, selection, add));
  LODE_RETURN_IF_ERROR(drawn);

  std::ofstream file(output.report_file);
  const std::string& command =
      output.command.empty() ? TypedCommand() : output.command;
  file << kHead << Heading(job, kind, dataset)
       << (output.preface.empty() ? "" : Paragraph("", output.preface))
       << "<pre>" << XmlText(Printable(command)) << "</pre>\n"
       << Cautions(job)
       << Paragraph("muted",
                    WhichAreShown(selection, findings.count(), passing))
       << findings.Html() << (dataset == nullptr ? "" : AboutTheData(*dataset))
       << "<footer>Lode " LODE_VERSION " found " << ClosingLine(job)
       << ".</footer>\n</html>\n";
  if (file.flush()) return absl::OkStatus();
  return InvalidArgument("cannot write the report to {}: {}",
                         output.report_file,
                         std::generic_category().message(errno));
}

}  // namespace lode
