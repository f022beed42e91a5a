// --report: one page of HTML with a job's findings and their pictures. It has
// no script, and loads nothing.

#ifndef LODE_CLIENT_CLI_REPORT_REPORT_H_
#define LODE_CLIENT_CLI_REPORT_REPORT_H_

#include "client/cli/output/printer.h"
#include "client/cli/selection.h"
#include "client/cpp/client.h"

namespace lode {

// Writes `output.report_file`, with the first fifty of `selection` at most:
// the best first, unless it has an order.
absl::Status WriteReport(const Client& client, const v1::Job& job,
                         const Kind& kind, Selection selection,
                         const OutputOptions& output);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_REPORT_REPORT_H_
