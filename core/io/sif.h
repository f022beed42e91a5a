// Cytoscape's simple interaction format: a vertex, a relation and any number of
// targets on a line, or a vertex alone. The relation is the edges' label.

#ifndef LODE_CORE_IO_SIF_H_
#define LODE_CORE_IO_SIF_H_

#include <absl/status/status.h>

#include "core/graph/builder.h"
#include "core/io/table.h"
#include "core/io/text.h"

namespace lode {

// By its extension, or by Cytoscape's usual relations in the second column.
bool LooksLikeSif(const Text& text);

absl::Status ReadSif(Text& text, const TableOptions& options,
                     GraphBuilder& graph);

}  // namespace lode

#endif  // LODE_CORE_IO_SIF_H_
