#ifndef LODE_CLIENT_CLI_SOURCE_H_
#define LODE_CLIENT_CLI_SOURCE_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/connection.h"
#include "client/cli/upload.h"

namespace lode {

// What a command mines, and where: files that it sends, or a server's dataset.
class Source {
 public:
  Flag FileArgument();
  Flag DatasetFlag();
  // Those of the import and of the connection.
  std::vector<FlagGroup> Flags();

  // `command` is what follows "lode".
  absl::Status Check(std::string_view command) const;

  const std::string& dataset() const { return dataset_; }
  const Upload& upload() const { return upload_; }
  // Whether the server outlives the command.
  bool is_lasting() const { return is_lasting_; }

  // What names the same data and server in another command.
  std::vector<std::string> Words() const;

  // On a private server of `threads`, unless a lasting one is named or needed.
  Outcome Run(bool needs_lasting, uint32_t threads, Connection::Work work);

  // Sends the files, if there are any. Returns the dataset's name.
  absl::StatusOr<std::string> Open(const Client& client) const;
  // Deletes the dataset if Open() made it.
  void Discard(const Client& client, const std::string& dataset) const;

 private:
  std::string dataset_;
  Upload upload_;
  Connection connection_;
  bool is_lasting_ = false;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_SOURCE_H_
