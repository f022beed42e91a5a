// Patterns as files that other programs open.

#ifndef LODE_CLIENT_CLI_OUTPUT_GRAPH_FORMATS_H_
#define LODE_CLIENT_CLI_OUTPUT_GRAPH_FORMATS_H_

#include <memory>
#include <string_view>

#include "client/cli/output/printer.h"

namespace lode {

// For "gspan", "graphml" or "dot"; none for any other format.
std::unique_ptr<Printer> GraphPrinterFor(std::string_view format);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_GRAPH_FORMATS_H_
