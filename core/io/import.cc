#include "core/io/import.h"

#include <utility>

#include "core/graph/builder.h"
#include "core/io/foreign.h"
#include "core/io/sif.h"

namespace lode {
namespace {

// Each of these returns the name of the format that it read.
using Reader = absl::StatusOr<std::string> (*)(Text&, const ImportOptions&,
                                               GraphBuilder&);

absl::StatusOr<std::string> ReadGraph(Text& text, const ImportOptions& options,
                                      GraphBuilder& graph) {
  if (!options.format) {
    LODE_RETURN_IF_ERROR(RefuseForeignText(text));
  }
  const EdgeTableOptions& edges = options.edges;
  const bool picks_columns = !edges.source_column.empty() ||
                             !edges.target_column.empty() ||
                             !edges.edge_label_column.empty();
  if (options.format == GraphFormat::kSif && picks_columns) {
    return text.Error("`format` sif has no columns to choose");
  }
  if (options.format == GraphFormat::kSif ||
      (!options.format && !picks_columns && LooksLikeSif(text))) {
    LODE_RETURN_IF_ERROR(ReadSif(text, edges.table, graph));
    return "sif";
  }
  LODE_RETURN_IF_ERROR(ReadEdgeTable(text, edges, graph));
  return "table";
}

absl::StatusOr<std::string> ReadItems(Text& text, const ImportOptions& options,
                                      GraphBuilder& graph) {
  if (!options.items_format && options.items.item_column.empty()) {
    LODE_RETURN_IF_ERROR(RefuseForeignText(text));
  }
  LODE_RETURN_IF_ERROR(ReadItemPairs(text, options.items, graph));
  return "pairs";
}

}  // namespace

absl::StatusOr<Imported> Import(ImportFiles files,
                                const ImportOptions& options) {
  const ItemPairsOptions& items = options.items;
  if (!files.items && (options.items_format || !items.item_column.empty() ||
                       !items.vertex_column.empty())) {
    return InvalidArgument(
        "there are options for a file of items, but no `items`");
  }
  GraphBuilder builder;
  std::vector<FileReport> reports;
  std::vector<std::string> warnings;
  const auto read = [&](InputFile& file, Reader reader) -> absl::Status {
    LODE_ASSIGN_OR_RETURN(Text text, Decode(std::move(file), options.encoding));
    LODE_ASSIGN_OR_RETURN(std::string format, reader(text, options, builder));
    reports.push_back({text.name, std::move(format), text.encoding});
    warnings.insert(warnings.end(), text.warnings.begin(), text.warnings.end());
    return absl::OkStatus();
  };
  LODE_RETURN_IF_ERROR(read(files.graph, ReadGraph));
  if (files.items) LODE_RETURN_IF_ERROR(read(*files.items, ReadItems));

  std::vector<std::string> edge_warnings;
  Graph graph = std::move(builder).Build(edge_warnings);
  for (const std::string& warning : edge_warnings) {
    warnings.push_back(fmt::format("{}: {}", reports.front().name, warning));
  }
  return Imported{std::move(graph), std::move(reports), std::move(warnings)};
}

}  // namespace lode
