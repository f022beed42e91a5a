#ifndef LODE_CORE_IO_EDGE_TABLE_H_
#define LODE_CORE_IO_EDGE_TABLE_H_

#include <string>

#include <absl/status/status.h>

#include "core/graph/builder.h"
#include "core/io/table.h"
#include "core/io/text.h"

namespace lode {

struct EdgeTableOptions {
  TableOptions table;
  std::string source_column;
  std::string target_column;
  std::string edge_label_column;
};

// One edge to a row.
absl::Status ReadEdgeTable(Text& text, const EdgeTableOptions& options,
                           GraphBuilder& graph);

}  // namespace lode

#endif  // LODE_CORE_IO_EDGE_TABLE_H_
