// Following a job to its end, and telling how it went.

#ifndef LODE_CLIENT_CLI_FOLLOW_H_
#define LODE_CLIENT_CLI_FOLLOW_H_

#include <cstdint>
#include <string>

#include "client/cli/command.h"
#include "client/cli/output/printer.h"
#include "client/cli/selection.h"
#include "client/cpp/client.h"

namespace lode {

// Prints the selected results, with progress meanwhile, and the job's summary
// and report after. `job` is as it stood at the start.
Outcome PrintResults(const Client& client, const v1::Job& job,
                     Selection selection, const OutputOptions& output);

// Shows progress until the job has ended, and returns it.
absl::StatusOr<v1::Job> AwaitJob(const Client& client, const std::string& id);

// Tells the job's warnings, and why it has not all its results, if so.
Exit TellOutcome(const v1::Job& job);

// "977 ISS sets in 0.012 s".
std::string ClosingLine(const v1::Job& job);

// Does nothing if `file` is empty.
absl::Status WriteSummary(const v1::Job& job, const std::string& file);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_FOLLOW_H_
