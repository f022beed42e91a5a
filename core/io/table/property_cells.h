// Internal: not part of Lode's public interface.

// How the cells of any format become a graph's properties.

#ifndef LODE_CORE_IO_TABLE_PROPERTY_CELLS_H_
#define LODE_CORE_IO_TABLE_PROPERTY_CELLS_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/builder.h"

namespace lode {

// A distinct name for each of `width` columns: the header's, or "column 3".
std::vector<std::string> PropertyNames(std::span<const std::string> header,
                                       size_t width);

// Gives it to the selected graph, unless it is missing. A name or a value that
// passes the limit is left out too: what no job may use refuses no file.
void SetPropertyCell(std::string_view name, std::string_view cell,
                     GraphBuilder& graph);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_PROPERTY_CELLS_H_
