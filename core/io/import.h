// From a user's files to a graph.

#ifndef LODE_CORE_IO_IMPORT_H_
#define LODE_CORE_IO_IMPORT_H_

#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "core/io/decode.h"
#include "core/io/edge_table.h"
#include "core/io/item_pairs.h"

namespace lode {

enum class GraphFormat { kTable, kSif };
enum class ItemsFormat { kPairs };

// What is not given comes from the files' content and extensions.
struct ImportOptions {
  std::string encoding;
  std::optional<GraphFormat> format;
  EdgeTableOptions edges;
  std::optional<ItemsFormat> items_format;
  ItemPairsOptions items;
};

struct ImportFiles {
  InputFile graph;
  std::optional<InputFile> items;
};

// How a file was read.
struct FileReport {
  std::string name;
  std::string format;
  std::string encoding;
};

struct Imported {
  Graph graph;
  std::vector<FileReport> files;
  std::vector<std::string> warnings;
};

absl::StatusOr<Imported> Import(ImportFiles files,
                                const ImportOptions& options);

}  // namespace lode

#endif  // LODE_CORE_IO_IMPORT_H_
