// A table of numbers, with a row for each vertex.

#include "core/io/bytes/limits.h"
#include "core/io/items/number_columns.h"
#include "core/io/items/readers.h"

namespace lode {

absl::Status ReadAttributes(Text& text, const ImportOptions& options,
                            GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(
      const auto columns,
      ReadNumbers(text, options, options.attributes_table, "attributes_", graph,
                  /*is_one_each=*/true, [](double) { return true; }));
  LODE_RETURN_IF_ERROR(CheckAttributeCells(
      graph.attribute_count() + columns.size(), graph.vertices().size()));
  for (const NumberColumn& column : columns) {
    for (const auto& [v, value] : column.kept)
      graph.SetAttribute(v, column.name, value);
  }
  return absl::OkStatus();
}

}  // namespace lode
