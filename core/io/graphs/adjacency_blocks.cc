// NetworkX's multiline lists: a line with a vertex and the number of its
// neighbours, then a line for each of them with the edge's data.

#include <optional>

#include "base/words.h"
#include "core/io/graphs/adjacency.h"
#include "core/io/graphs/edge_cells.h"
#include "core/io/table/columns.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/numbers.h"
#include "core/io/table/preview.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

// Whether the row may come with so many neighbours `left`, which it updates.
bool FitsBlock(const Row& row, uint32_t& left) {
  if (row.width != 2 || row[0].empty()) return false;
  if (left > 0) {
    --left;
    return IsDict(row[1]);
  }
  const std::optional<uint32_t> count = AsCount(row[1]);
  left = count.value_or(0);
  return count.has_value();
}

}  // namespace

bool HasAdjacencyBlocks(const Text& text, const TableOptions& options) {
  // The commas within the data would pass for delimiters.
  const Preview preview(text, options.delimiter.empty()
                                  ? std::string_view("space")
                                  : options.delimiter);
  uint32_t left = 0;
  bool has_edges = false;
  for (const Row& row : preview.rows()) {
    has_edges |= left > 0;
    if (!FitsBlock(row, left)) return false;
  }
  return has_edges;
}

absl::Status ReadAdjacencyBlocks(Text& text, const ImportOptions& options,
                                 GraphBuilder& graph) {
  char delimiter = text.delimiter.value_or(kBlanks);
  if (!options.table.delimiter.empty()) {
    LODE_ASSIGN_OR_RETURN(
        delimiter, ChooseDelimiter(text, options.table.delimiter, "delimiter"));
  }
  text.Detail("lists of neighbours, one to a line");
  uint32_t left = 0;
  VertexId source = 0;
  LODE_RETURN_IF_ERROR(
      RowReader(text, delimiter).ForEach([&](const Row& row) -> absl::Status {
        if (row.commented) return absl::OkStatus();
        const bool is_neighbor = left > 0;
        if (!FitsBlock(row, left)) {
          return text.ErrorAt(
              row.line, "{} must come here, and not {}",
              is_neighbor ? "a neighbour and its data" : "a vertex and a count",
              QuotedList(row.cells, 4));
        }
        LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text, row, 0));
        const VertexId vertex = graph.AddVertex(name);
        if (!is_neighbor) {
          source = vertex;
        } else if (NumberReader().Read(ValueInDict(row[1], "weight")) >=
                   options.min_weight) {
          graph.AddEdge(source, vertex);
        }
        return absl::OkStatus();
      }));
  if (left == 0) return absl::OkStatus();
  return text.Error("it is cut short: its last vertex lacks {}",
                    Counted(left, "neighbour"));
}

}  // namespace lode
