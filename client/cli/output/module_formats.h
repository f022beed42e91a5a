// ISSes and ISS sets as files that other programs open. docs/command.md
// describes them, and the dashboard writes the same.

#ifndef LODE_CLIENT_CLI_OUTPUT_MODULE_FORMATS_H_
#define LODE_CLIENT_CLI_OUTPUT_MODULE_FORMATS_H_

#include <memory>
#include <string_view>

#include "client/cli/output/module.h"
#include "client/cli/output/printer.h"

namespace lode {

// For "graphml", "dot" or "gmt", which last asks nothing of `source`; none for
// any other format.
std::unique_ptr<Printer> ModulePrinterFor(std::string_view format,
                                          SubgraphSource source);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_MODULE_FORMATS_H_
