#include "client/cli/output/printer.h"

#include <chrono>
#include <utility>

#include "base/status.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/graph_formats.h"
#include "client/cli/output/module_formats.h"
#include "client/cli/output/table.h"
#include "proto/json.h"

namespace lode {
namespace {

class JsonPrinter final : public Printer {
 public:
  void Add(const v1::ResultBatch& batch, std::string& out) override {
    for (const v1::Result& result : batch.results()) {
      const google::protobuf::FieldDescriptor* kind = KindField(result);
      if (kind == nullptr) continue;
      AppendJson(v1::Result::GetReflection()->GetMessage(result, kind), out);
      out += '\n';
    }
  }
};

class CsvPrinter final : public Printer {
 public:
  explicit CsvPrinter(const Kind& kind) : kind_(kind) {}

  void Add(const v1::ResultBatch& batch, std::string& out) override {
    if (!std::exchange(started_, true)) out.append(kind_.csv_header) += '\n';
    CsvWriter csv(out);
    uint64_t number = batch.offset();
    for (const v1::Result& result : batch.results()) {
      kind_.to_csv(result, ++number, csv);
    }
  }

 private:
  const Kind& kind_;
  bool started_ = false;
};

// Holds the first results back for a moment, to size the columns by them.
class TablePrinter final : public Printer {
 public:
  TablePrinter(const Kind& kind, size_t width, bool full)
      : kind_(kind),
        width_(width),
        full_(full),
        table_(kind.columns, width, full) {}

  void Add(const v1::ResultBatch& batch, std::string& out) override {
    if (sample_.empty()) deadline_ = Clock::now() + kSampleWait;
    uint64_t number = batch.offset();
    for (const v1::Result& result : batch.results()) {
      if (started_) {
        Append(result, ++number, out);
      } else {
        sample_.emplace_back(++number, result);
      }
    }
    if (sample_.size() >= kSampleSize || Clock::now() > deadline_) Finish(out);
  }

  void Finish(std::string& out) override {
    if (sample_.empty()) return;
    if (!started_ && kind_.fit_columns != nullptr) {
      kind_.fit_columns(sample_.front().second, kind_);
      table_ = Table(kind_.columns, width_, full_);
    }
    for (const auto& [number, result] : sample_)
      table_.Measure(RecordOf(result, number));
    table_.AppendHeader(out);
    started_ = true;
    for (const auto& [number, result] : std::exchange(sample_, {}))
      Append(result, number, out);
  }

  bool has_shortened() const override { return table_.has_shortened(); }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr size_t kSampleSize = 200;
  static constexpr std::chrono::milliseconds kSampleWait{300};

  Record RecordOf(const v1::Result& result, uint64_t number) const {
    Record record = kind_.to_record(result, number);
    for (std::vector<Cell>& row : record) row.resize(kind_.columns.size());
    return record;
  }

  void Append(const v1::Result& result, uint64_t number, std::string& out) {
    const Record record = RecordOf(result, number);
    if (record.empty()) return;
    // Records that have several rows are told apart by a line between them.
    if (kind_.columns.front().spans) out += '\n';
    table_.AppendRecord(record, out);
  }

  Kind kind_;
  const size_t width_;
  const bool full_;
  Table table_;
  bool started_ = false;
  std::vector<std::pair<uint64_t, v1::Result>> sample_;  // With numbers.
  Clock::time_point deadline_;
};

bool GivesModules(const Kind& kind) {
  return kind.field == "iss" || kind.field == "iss_sets";
}

}  // namespace

std::vector<Flag> OutputOptions::Flags() {
  return {
      ChoiceFlag("--output",
                 {"table", "jsonl", "csv", "count", "gspan", "graphml", "dot",
                  "gmt", "svg"},
                 "Default: table. gspan is for patterns and svg for those of "
                 "molecules; gmt is for ISSes and their "
                 "sets; graphml and dot are for both",
                 format),
      SwitchFlag("--full", "Shorten no list in a table", full),
      TextFlag("--summary", "FILE", "Write the job there, as JSON",
               summary_file),
      TextFlag("--report", "FILE",
               "Write a web page there, with the best fifty results and their "
               "pictures",
               report_file),
  };
}

absl::Status OutputOptions::CheckFor(const Kind& kind) const {
  if (!report_file.empty() && format == "count")
    return InvalidArgument(
        "--report needs results, which --output count does not keep");
  const bool for_patterns =
      GraphPrinterFor(format) != nullptr || format == "svg";
  const bool for_modules = ModulePrinterFor(format, {}) != nullptr;
  if ((!for_patterns && !for_modules) ||
      (for_patterns && kind.gives_patterns) ||
      (for_modules && GivesModules(kind))) {
    return absl::OkStatus();
  }
  return InvalidArgument(
      "--output {} is for {}; {} has table, jsonl, csv{}", format,
      !for_modules   ? "subgraphs and quantitative"
      : for_patterns ? "subgraphs, quantitative, iss and iss-sets"
                     : "iss and iss-sets",
      kind.name,
      kind.gives_patterns  ? ", count, gspan, graphml and dot"
      : GivesModules(kind) ? ", count, graphml, dot and gmt"
                           : " and count");
}

bool OutputOptions::NeedsEdges(const Kind& kind) const {
  return GivesModules(kind) && (format == "graphml" || format == "dot");
}

std::unique_ptr<Printer> Printer::For(const Kind& kind,
                                      const OutputOptions& options,
                                      size_t width, SubgraphSource source) {
  if (auto printer = GivesModules(kind)
                         ? ModulePrinterFor(options.format, std::move(source))
                         : GraphPrinterFor(options.format)) {
    return printer;
  }
  if (options.format == "jsonl") return std::make_unique<JsonPrinter>();
  if (options.format == "csv") return std::make_unique<CsvPrinter>(kind);
  return std::make_unique<TablePrinter>(kind, width, options.full);
}

}  // namespace lode
