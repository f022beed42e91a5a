#ifndef LODE_CLIENT_CLI_UPLOAD_H_
#define LODE_CLIENT_CLI_UPLOAD_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/command.h"
#include "client/cpp/client.h"

namespace lode {

// The files that `lode import` and `lode mine` send, and how to read them.
class Upload {
 public:
  Flag FileArgument();
  std::vector<FlagGroup> Flags();

  bool has_graph() const { return !graph_.empty(); }
  // Whether any flag was given, which needs a graph to apply to.
  bool has_flags() const {
    return !(items_ + attributes_ + labels_ + properties_).empty() ||
           options_.ByteSizeLong() > 0;
  }

  // Whether `file` is one of those to be sent.
  bool Reads(const std::filesystem::path& file) const;
  bool ReadsStandardInput() const;

  // The file and flags, as they would be typed.
  std::vector<std::string> Words() const;

  // Shows progress, and then the import's warnings.
  absl::StatusOr<v1::Dataset> Send(const Client& client,
                                   const std::string& name) const;

 private:
  std::vector<FileToUpload> Files() const;

  std::string graph_;
  std::string items_;
  std::string attributes_;
  std::string labels_;
  std::string properties_;
  v1::ImportOptions options_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_UPLOAD_H_
