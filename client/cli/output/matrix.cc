#include "client/cli/output/matrix.h"

#include <utility>

#include "client/cli/output/csv.h"

namespace lode {
namespace {

class MatrixPrinter final : public Printer {
 public:
  explicit MatrixPrinter(std::vector<std::string> patterns)
      : patterns_(std::move(patterns)) {}

  void Add(const v1::ResultBatch& batch, std::string& out) override {
    CsvWriter csv(out);
    if (!std::exchange(started_, true)) {
      csv.Text("graph");
      for (const std::string& pattern : patterns_) csv.Text(pattern);
      csv.EndRow();
    }
    for (const v1::Result& result : batch.results()) {
      const v1::GraphMatches& match = result.match();
      csv.Text(match.graph());
      int next = 0;
      for (size_t column = 0; column < patterns_.size(); ++column) {
        if (next == match.patterns_size() || match.patterns(next) != column) {
          out += ",0";
          continue;
        }
        csv.Count(next < match.counts_size() ? match.counts(next) : 1);
        ++next;
      }
      csv.EndRow();
    }
  }

 private:
  const std::vector<std::string> patterns_;
  bool started_ = false;
};

}  // namespace

std::unique_ptr<Printer> MatrixPrinterFor(std::vector<std::string> patterns) {
  return std::make_unique<MatrixPrinter>(std::move(patterns));
}

}  // namespace lode
