#ifndef LODE_CLIENT_CLI_OUTPUT_PRINTER_H_
#define LODE_CLIENT_CLI_OUTPUT_PRINTER_H_

#include <memory>
#include <string>
#include <vector>

#include "client/cli/flags.h"
#include "client/cli/kinds/kinds.h"
#include "client/cli/output/module.h"
#include "lode/v1/mining_service.pb.h"

namespace lode {

struct OutputOptions {
  std::vector<Flag> Flags();
  absl::Status CheckFor(const Kind& kind) const;
  bool NeedsEdges(const Kind& kind) const;

  std::string format = "table";
  bool full = false;
  std::string summary_file;
  // For the columns of a match. If there are none, the server is asked.
  std::vector<std::string> pattern_names;
  std::string report_file;
  // For the report: the command that gives these results, if it is not the one
  // that was typed, and a sentence to stand before it.
  std::string command;
  std::string preface;
};

// Turns a job's results into text.
class Printer {
 public:
  // `options.format` is not "count", which prints no results. `source` is asked
  // only if `options.NeedsEdges(kind)`.
  static std::unique_ptr<Printer> For(const Kind& kind,
                                      const OutputOptions& options,
                                      size_t width, SubgraphSource source = {});

  virtual ~Printer() = default;

  // Appends what can be printed now. Batches with no results count too.
  virtual void Add(const v1::ResultBatch& batch, std::string& out) = 0;
  // Appends the rest.
  virtual void Finish(std::string& /*out*/) {}

  virtual bool has_shortened() const { return false; }
  // After a failure it appends nothing.
  virtual absl::Status status() const { return absl::OkStatus(); }
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_PRINTER_H_
