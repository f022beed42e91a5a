// Internal: not part of Lode's public interface.

// Which columns of an edge table hold what: by the options, else by the header,
// else by the cells.

#ifndef LODE_CORE_IO_GRAPHS_EDGE_LAYOUT_H_
#define LODE_CORE_IO_GRAPHS_EDGE_LAYOUT_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include <absl/status/statusor.h>

#include "core/io/options.h"
#include "core/io/table/end_names.h"
#include "core/io/table/preview.h"
#include "core/io/table/table.h"

namespace lode {

// A value of each edge: a cell, or an entry of the dict in that cell.
struct EdgeField {
  size_t column;
  std::string key;
};

struct EdgeLayout {
  size_t source = 0;
  size_t target = 1;  // The same as `source` if one cell is "A (pp) B".
  std::optional<EdgeField> label;
  std::optional<EdgeField> weight;
  std::optional<EdgeField> time;
  std::optional<size_t> dict;      // The column of NetworkX's data.
  std::optional<size_t> relation;  // Cytoscape's, if one cell has both ends.
  std::optional<size_t> denial;    // MITAB's mark of what does not interact.
  std::string score_name;          // If the weights are named, as MITAB's are.

  std::optional<NamedEnds> named;
  bool is_by_place = false;   // Nothing but their place speaks for the ends.
  bool is_bipartite = false;  // Each side numbers its vertices by itself.
  bool dash_is_missing = false;
};

// The options that pick columns.
std::array<ColumnRole, 5> EdgeRoles(const ImportOptions& options);

// Whether the keys are those of Cytoscape's table of edges.
bool IsCytoscapeHeader(Table::Keys keys);

// "sym", "asym" or "bip", if the text opens as KONECT's files do; else empty.
std::string KonectKind(const Text& text);

// Warns where it had to choose.
absl::StatusOr<EdgeLayout> FindEdgeLayout(Text& text, const Table& table,
                                          const Preview& preview,
                                          const ImportOptions& options);

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_EDGE_LAYOUT_H_
