// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_ITEMS_GRAPH_PROPERTIES_H_
#define LODE_CORE_IO_ITEMS_GRAPH_PROPERTIES_H_

#include "core/io/format.h"

namespace lode {

// A table whose first column names a graph of the collection, which must be
// in. The other columns become properties.
Reader ReadGraphProperties;

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_GRAPH_PROPERTIES_H_
