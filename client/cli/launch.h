#ifndef LODE_CLIENT_CLI_LAUNCH_H_
#define LODE_CLIENT_CLI_LAUNCH_H_

#include <string>
#include <string_view>
#include <vector>

#include "client/cli/kinds/kinds.h"
#include "client/cli/output/printer.h"
#include "client/cli/source.h"

namespace lode {

// What the commands that start a job share: its data, its output, and following
// it to its end.
class Launch {
 public:
  std::vector<FlagGroup> Flags();

  // `command` is what follows "lode".
  absl::Status Check(std::string_view command) const;
  // Refuses an output file that is this input.
  absl::Status CheckSpared(const std::string& input) const;

  // Discards the spec's dataset if the job is refused.
  absl::StatusOr<v1::Job> Submit(const Client& client, v1::JobSpec spec) const;

  // Prints its results or, if detached, its id. Ctrl-C cancels it.
  Outcome Follow(const Client& client, const v1::Job& job) const;

  Source source;
  OutputOptions output;
  bool detach = false;

 private:
  void Cancel(const Client& client, const v1::Job& job, bool tell) const;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_LAUNCH_H_
