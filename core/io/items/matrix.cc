// Vertices by conditions, of which those beyond a threshold are items.

#include "core/io/items/expression.h"
#include "core/io/items/number_columns.h"
#include "core/io/items/readers.h"

namespace lode {

absl::Status ReadMatrix(Text& text, const ImportOptions& options,
                        GraphBuilder& graph) {
  if (!options.above && !options.below)
    return text.Error("a matrix needs `above` or `below`");
  const bool has_both = options.above && options.below;
  if (has_both && *options.below >= *options.above)
    return InvalidArgument("`below` must be less than `above`");
  const auto is_high = [&](double value) {
    return options.above && value >= *options.above;
  };
  const auto stands_out = [&](double value) {
    return is_high(value) || (options.below && value <= *options.below);
  };
  LODE_ASSIGN_OR_RETURN(
      const auto columns,
      ReadNumbers(text, options, options.items_table, "items_", graph,
                  /*is_one_each=*/false, stands_out));
  for (const NumberColumn& column : columns) {
    for (const auto& [v, value] : column.kept) {
      graph.AddItem(v, !has_both
                           ? column.name
                           : column.name + (is_high(value) ? " up" : " down"));
    }
  }
  if (graph.has_items()) return absl::OkStatus();
  return text.Error("no vertex has a value that reaches `{}`",
                    options.above ? "above" : "below");
}

extern const Format kMatrixFormat = {
    .name = "matrix",
    .what = "a matrix",
    .opening = kWrappedTableOpening,
    .extensions = "gct",
    .weigh =
        [](const Specimen& file) {
          return file.options.above || file.options.below ? Evidence::kStrong
                                                          : Evidence::kNone;
        },
    .options = "above below",
    .read = ReadMatrix};

}  // namespace lode
