// Internal: not part of Lode's public interface.

#ifndef LODE_CLIENT_CLI_OUTPUT_MATRIX_H_
#define LODE_CLIENT_CLI_OUTPUT_MATRIX_H_

#include <memory>
#include <string>
#include <vector>

#include "client/cli/output/printer.h"

namespace lode {

// A match as CSV: a row for each graph, and a column for each of `patterns`
// with 1 and 0, or with the counts.
std::unique_ptr<Printer> MatrixPrinterFor(std::vector<std::string> patterns);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_MATRIX_H_
