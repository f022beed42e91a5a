#include "core/io/graphs/adjacency.h"

#include <algorithm>

namespace lode {
namespace {

Evidence WeighAdjacency(const Specimen& file) {
  if (!file.options.weight_column.empty()) return Evidence::kNone;
  const std::optional<MatrixShape> shape =
      FindMatrixShape(file.text, file.options);
  return std::max(shape ? shape->evidence : Evidence::kNone,
                  WeighAdjacencyList(file));
}

absl::Status ReadAdjacency(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  if (!options.weight_column.empty())
    return text.Error("`weight_column` needs an edge table");
  const std::optional<MatrixShape> shape = FindMatrixShape(text, options);
  // A list of numbers can be square too.
  if (shape && (shape->evidence > Evidence::kPossible || shape->has_corner ||
                shape->evidence >=
                    WeighAdjacencyList({text, options, graph.vertices()}))) {
    return ReadAdjacencyMatrix(text, options, *shape, graph);
  }
  if (options.min_weight)
    return text.Error(
        "`min_weight` needs weights, and an adjacency list has none");
  return ReadAdjacencyList(text, options, graph);
}

}  // namespace

extern const Format kAdjacencyFormat = {.name = "adjacency",
                                        .what = "an adjacency matrix or list",
                                        .extensions = "adjlist",
                                        .weigh = WeighAdjacency,
                                        .options = "min_weight",
                                        .read = ReadAdjacency};

}  // namespace lode
