#ifndef LODE_CORE_IO_ITEMS_VERTEX_TABLE_H_
#define LODE_CORE_IO_ITEMS_VERTEX_TABLE_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>

#include "core/graph/builder.h"
#include "core/io/options.h"
#include "core/io/table/table.h"

namespace lode {

// The column whose name says that it holds vertices.
std::optional<size_t> FindVertexKey(Table::Keys keys);

// A table whose rows are each about a vertex of the graph.
class VertexTable {
 public:
  struct Request {
    const TableOptions& options;
    std::string_view prefix;
    std::string_view vertex_column;
    std::span<const ColumnRole> roles;  // The others.
    bool is_ragged = false;
    size_t descriptions = 0;  // Columns after the first that hold no values.
  };

  // The vertex is in the chosen column, or else the first, or else in the one
  // that has the most of them.
  static absl::StatusOr<VertexTable> Open(Text& text, const Request& request,
                                          const GraphBuilder& graph);

  const Table& table() const { return table_; }
  size_t vertex_column() const { return vertex_column_; }
  // The columns that are neither the vertex's nor an index.
  const std::vector<size_t>& others() const { return others_; }
  // As the header has it, or else "column 3".
  std::string NameOf(size_t column) const;

  // Calls `visit` for each row, with its vertex if the graph has it.
  absl::Status ForEachRow(
      absl::FunctionRef<absl::Status(const Row&, std::optional<VertexId>)>
          visit);

 private:
  VertexTable(Text& text, Table table, const GraphBuilder& graph)
      : text_(&text), table_(std::move(table)), graph_(&graph) {}

  Text* text_;
  Table table_;
  const GraphBuilder* graph_;
  size_t vertex_column_ = 0;
  std::vector<size_t> others_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_VERTEX_TABLE_H_
