// From a user's files to a graph.

#ifndef LODE_CORE_IO_IMPORT_H_
#define LODE_CORE_IO_IMPORT_H_

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "core/io/bytes/decode.h"
#include "core/io/bytes/progress.h"
#include "core/io/options.h"

namespace lode {

struct ImportFiles {
  std::vector<InputFile> graph;  // One, or those of a TU Dortmund folder.
  std::optional<InputFile> items;
  std::optional<InputFile> attributes;
  std::optional<InputFile> labels;
  std::optional<InputFile> properties;
};

// How a file was read.
struct FileReport {
  std::string name;
  std::string format;
  std::string encoding;
  std::vector<std::string> details;
};

struct Imported {
  Graph graph;
  std::vector<FileReport> files;
  std::vector<std::string> warnings;
};

absl::StatusOr<Imported> Import(ImportFiles files, const ImportOptions& options,
                                ImportProgress* progress = nullptr);

}  // namespace lode

#endif  // LODE_CORE_IO_IMPORT_H_
