#include "client/cli/output/printer.h"

#include <chrono>
#include <utility>

#include "base/status.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/graph_formats.h"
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
    if (started_) return Append(batch, out);
    if (sample_.results().empty()) {
      sample_.set_offset(batch.offset());
      deadline_ = Clock::now() + kSampleWait;
    }
    sample_.mutable_results()->MergeFrom(batch.results());
    if (sample_.results_size() >= kSampleSize || Clock::now() > deadline_) {
      Finish(out);
    }
  }

  void Finish(std::string& out) override {
    if (sample_.results().empty()) return;
    if (!started_ && kind_.fit_columns != nullptr) {
      kind_.fit_columns(sample_.results(0), kind_);
      table_ = Table(kind_.columns, width_, full_);
    }
    uint64_t number = sample_.offset();
    for (const v1::Result& result : sample_.results()) {
      table_.Measure(RecordOf(result, ++number));
    }
    table_.AppendHeader(out);
    started_ = true;
    Append(std::exchange(sample_, {}), out);
  }

  bool has_shortened() const override { return table_.has_shortened(); }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr int kSampleSize = 200;
  static constexpr std::chrono::milliseconds kSampleWait{300};

  Record RecordOf(const v1::Result& result, uint64_t number) const {
    Record record = kind_.to_record(result, number);
    for (std::vector<Cell>& row : record) row.resize(kind_.columns.size());
    return record;
  }

  void Append(const v1::ResultBatch& batch, std::string& out) {
    uint64_t number = batch.offset();
    for (const v1::Result& result : batch.results()) {
      const Record record = RecordOf(result, ++number);
      if (record.empty()) continue;
      // Records that have several rows are told apart by a line between them.
      if (kind_.columns.front().spans) out += '\n';
      table_.AppendRecord(record, out);
    }
  }

  Kind kind_;
  const size_t width_;
  const bool full_;
  Table table_;
  bool started_ = false;
  v1::ResultBatch sample_;
  Clock::time_point deadline_;
};

}  // namespace

std::vector<Flag> OutputOptions::Flags() {
  return {
      ChoiceFlag(
          "--output",
          {"table", "jsonl", "csv", "count", "gspan", "graphml", "dot", "svg"},
          "Default: table. The last four are for patterns, and svg draws those "
          "of molecules",
          format),
      SwitchFlag("--full", "Shorten no list in a table", full),
      TextFlag("--summary", "FILE", "Write the job there, as JSON",
               summary_file),
  };
}

absl::Status OutputOptions::CheckFor(const Kind& kind) const {
  if (kind.gives_patterns ||
      (GraphPrinterFor(format) == nullptr && format != "svg"))
    return absl::OkStatus();
  return InvalidArgument(
      "--output {} is for subgraphs and quantitative; {} has table, jsonl, csv "
      "and count",
      format, kind.name);
}

std::unique_ptr<Printer> Printer::For(const Kind& kind,
                                      const OutputOptions& options,
                                      size_t width) {
  if (auto printer = GraphPrinterFor(options.format)) return printer;
  if (options.format == "jsonl") return std::make_unique<JsonPrinter>();
  if (options.format == "csv") return std::make_unique<CsvPrinter>(kind);
  return std::make_unique<TablePrinter>(kind, width, options.full);
}

}  // namespace lode
