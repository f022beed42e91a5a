// Internal: not part of Lode's public interface.

// The forms of the format "adjacency".

#ifndef LODE_CORE_IO_GRAPHS_ADJACENCY_H_
#define LODE_CORE_IO_GRAPHS_ADJACENCY_H_

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/io/format.h"

namespace lode {

struct MatrixShape {
  bool has_header = false;
  bool has_corner = false;  // A cell of the header above the rows' names.
  bool has_row_names = false;
  bool is_square = false;  // Else its rows and columns are different vertices.
  size_t columns = 0;
  uint64_t first_line = 0;  // Of the header, or else of the numbers.
  Evidence evidence = Evidence::kNone;
};

// None if the cells allow no matrix.
std::optional<MatrixShape> FindMatrixShape(const Text& text,
                                           const ImportOptions& options);

// As pandas, R and spreadsheets write a matrix of truth values.
std::optional<bool> AsTruth(std::string_view cell);

// R writes the column of the row "1" as "X1" or "V1", and that of "a-b" as
// "a.b".
bool IsSameName(std::string_view row, std::string_view column);

absl::Status ReadAdjacencyMatrix(Text& text, const ImportOptions& options,
                                 const MatrixShape& shape, GraphBuilder& graph);

bool HasAdjacencyBlocks(const Text& text, const TableOptions& options);
Reader ReadAdjacencyBlocks;

// If so, one column has the vertices, and another a list in each cell.
inline bool HasChosenEnds(const ImportOptions& options) {
  return !options.source_column.empty() || !options.target_column.empty();
}

Evidence WeighAdjacencyList(const Specimen& file);
Reader ReadAdjacencyList;

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_ADJACENCY_H_
