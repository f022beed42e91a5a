// Internal: not part of Lode's public interface.

// Cells of an edge table that hold several values.

#ifndef LODE_CORE_IO_GRAPHS_EDGE_CELLS_H_
#define LODE_CORE_IO_GRAPHS_EDGE_CELLS_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/io/table/row_reader.h"

namespace lode {

// The value under `key` in a Python dict, without quotes; empty if there is
// none.
std::string_view ValueInDict(std::string_view dict, std::string_view key);

// MITAB lists scores as "author score:high|intact-miscore:0.56". Scores of
// different names have different scales, so a column is read by one: MIscore if
// any row has it, else the commonest. Empty if the column has none.
std::string ChooseScoreName(std::span<const Row> rows, size_t column);
// Empty if the cell has no number of that name.
std::string_view ScoreIn(std::string_view cell, std::string_view name);

// The ends in Cytoscape's name for an edge, "A (pp) B". `relation` may be
// empty.
std::optional<std::pair<std::string_view, std::string_view>> EndsInName(
    std::string_view name, std::string_view relation);

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_EDGE_CELLS_H_
