// Internal: not part of Lode's public interface.

// What a file says of its edges' directions.

#ifndef LODE_CORE_IO_GRAPHS_DIRECTIONS_H_
#define LODE_CORE_IO_GRAPHS_DIRECTIONS_H_

#include <string_view>

#include "core/io/bytes/text.h"

namespace lode {

// Ends each warning of directions that were dropped.
inline constexpr std::string_view kDirectedHint = "`directed` keeps directions";

// By the first line of a table of edges, as KONECT and SNAP write it.
inline bool CallsItselfDirected(const Text& table) {
  return table.Start().starts_with("% asym") ||
         table.Start().starts_with("# Directed graph");
}
inline bool CallsItselfUndirected(const Text& table) {
  return table.Start().starts_with("% sym") ||
         table.Start().starts_with("% bip") ||
         table.Start().starts_with("# Undirected graph");
}

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_DIRECTIONS_H_
