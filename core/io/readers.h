// The last layer: a reader for each format, in a file of its own.
// docs/formats.md says what each takes.

#ifndef LODE_CORE_IO_READERS_H_
#define LODE_CORE_IO_READERS_H_

#include <vector>

#include <absl/status/status.h>

#include "core/graph/builder.h"
#include "core/io/bytes/decode.h"
#include "core/io/bytes/text.h"
#include "core/io/graphs/frames.h"
#include "core/io/options.h"

namespace lode {

using Reader = absl::Status(Text& text, const ImportOptions& options,
                            GraphBuilder& graph);

// Of graphs.
Reader ReadEdgeTable, ReadSif, ReadGspan, ReadGraphml, ReadGml, ReadSdf,
    ReadSmiles;

// Of what vertices carry. The graph's vertices must be in.
Reader ReadItemPairs, ReadItemLists, ReadGmt, ReadGaf, ReadJsonItems,
    ReadMatrix, ReadAttributes, ReadLabels;

// An edge table with a column of times.
absl::Status ReadTimedEdges(Text& text, const ImportOptions& options,
                            TimedEdges& edges);

// The files of a TU Dortmund folder. `report` gets their name and the warnings.
absl::Status ReadTu(std::vector<InputFile> files, const ImportOptions& options,
                    Text& report, GraphBuilder& graph);

// By the extension, or the first lines.
bool LooksLikeSif(const Text& text);
bool LooksLikeGspan(const Text& text);
bool LooksLikeSmilesTable(const Text& text);
bool LooksLikeLists(const Text& text);

}  // namespace lode

#endif  // LODE_CORE_IO_READERS_H_
