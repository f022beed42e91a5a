#include "core/io/graphs/adjacency.h"

#include <algorithm>

namespace lode {
namespace {

Evidence WeighAdjacency(const Specimen& file) {
  if (!file.options.weight_column.empty()) return Evidence::kNone;
  if (HasChosenEnds(file.options)) return WeighAdjacencyList(file);
  if (HasAdjacencyBlocks(file.text, file.options.table))
    return Evidence::kStrong;
  const std::optional<MatrixShape> shape =
      FindMatrixShape(file.text, file.options);
  return std::max(shape ? shape->evidence : Evidence::kNone,
                  WeighAdjacencyList(file));
}

absl::Status ReadAdjacency(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  if (!options.weight_column.empty())
    return text.Error("`weight_column` needs an edge table");
  if (!HasChosenEnds(options) && HasAdjacencyBlocks(text, options.table))
    return ReadAdjacencyBlocks(text, options, graph);
  const std::optional<MatrixShape> shape =
      HasChosenEnds(options) ? std::nullopt : FindMatrixShape(text, options);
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

extern const Format kAdjacencyFormat = {
    .name = "adjacency",
    .what = "an adjacency matrix or list",
    .extensions = "adjlist",
    .weigh = WeighAdjacency,
    .options = "source_column target_column min_weight",
    .read = ReadAdjacency};

}  // namespace lode
