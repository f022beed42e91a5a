// Internal: not part of Lode's public interface.

#ifndef LODE_CLIENT_CLI_PATTERN_FILE_H_
#define LODE_CLIENT_CLI_PATTERN_FILE_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cpp/client.h"

namespace lode {

// Patterns as a job's jsonl has them, ready to be a dataset.
struct PatternFile {
  // "-" is standard input. Of each line it needs the vertices and the edges.
  static absl::StatusOr<PatternFile> Read(const std::string& path);

  std::vector<v1::Elements> graphs;
  std::vector<std::string> names;  // Beside them: the text, or else the place.
  v1::ImportOptions options;
};

// A name for each pattern of a match, as the server knows them.
absl::StatusOr<std::vector<std::string>> PatternNames(
    const Client& client, const v1::MatchParameters& match);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_PATTERN_FILE_H_
