// A vertex and all its items to a row.

#include <string>

#include <absl/container/flat_hash_set.h>

#include "core/io/items/gene_sets.h"
#include "core/io/items/readers.h"
#include "core/io/items/vertex_table.h"

namespace lode {

namespace {

Evidence WeighLists(const Specimen& file) {
  return !file.options.item_separator.empty() ||
                 (LooksLikeLists(file.text) && !LooksLikeGmt(file))
             ? Evidence::kStrong
             : Evidence::kNone;
}

}  // namespace

bool LooksLikeLists(const Text& text) {
  for (const char delimiter : {'\t', ',', ';'}) {
    RowReader reader(text, delimiter);
    absl::flat_hash_set<std::string> names;
    absl::flat_hash_set<size_t> sizes;
    for (const Row& row : reader.Sample(100)) {
      if (row.commented || row.cells.size() < 2) continue;
      if (!names.emplace(row[0]).second) return false;
      sizes.insert(row.cells.size());
    }
    // Two sizes could be a table with a row that is broken.
    if (!sizes.empty()) return sizes.size() > 2;
  }
  return false;
}

absl::Status ReadItemLists(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  text.not_delimiter = options.item_separator;
  LODE_ASSIGN_OR_RETURN(VertexTable table,
                        VertexTable::Open(text,
                                          {options.items_table,
                                           "items_",
                                           options.vertex_column,
                                           {},
                                           /*is_ragged=*/true},
                                          graph));
  return table.ForEachRow(
      [&](const Row& row, std::optional<VertexId> vertex) -> absl::Status {
        for (size_t column = table.table().first_column();
             vertex && column < row.width; ++column) {
          if (column == table.vertex_column()) continue;
          LODE_RETURN_IF_ERROR(AddItems(
              text, row, column, options.item_separator, *vertex, graph));
        }
        return absl::OkStatus();
      });
}

extern const Format kListsFormat = {.name = "lists",
                                    .what = "a table of lists",
                                    .weigh = WeighLists,
                                    .read = ReadItemLists};

}  // namespace lode
