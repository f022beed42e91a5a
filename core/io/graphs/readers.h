// Readers of graphs that can be called by name. Import() reaches every format.

#ifndef LODE_CORE_IO_GRAPHS_READERS_H_
#define LODE_CORE_IO_GRAPHS_READERS_H_

#include <vector>

#include "core/io/bytes/decode.h"
#include "core/io/format.h"
#include "core/io/graphs/frames.h"

namespace lode {

Reader ReadEdgeTable, ReadSif, ReadGspan, ReadGraphml, ReadGml;

// An edge table with a column of times.
absl::Status ReadTimedEdges(Text& text, const ImportOptions& options,
                            TimedEdges& edges);

// The files of a TU Dortmund folder. `report` gets their name and the warnings.
absl::Status ReadTu(std::vector<InputFile> files, const ImportOptions& options,
                    Text& report, GraphBuilder& graph);

// By the extension, or the first lines.
bool LooksLikeSif(const Text& text);
bool LooksLikeGspan(const Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_READERS_H_
