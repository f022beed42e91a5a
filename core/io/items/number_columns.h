// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_ITEMS_NUMBER_COLUMNS_H_
#define LODE_CORE_IO_ITEMS_NUMBER_COLUMNS_H_

#include <string>
#include <utility>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/io/format.h"

namespace lode {

struct NumberColumn {
  size_t place;
  std::string name;
  std::vector<std::pair<VertexId, double>> kept;
  uint64_t numbers = 0;
  Occurrences texts;
  std::string first_text;
  uint64_t unused_texts = 0;  // In rows of no vertex, where they do no harm.
};

// The numeric columns, each with the values that `keep` likes. With
// `is_one_each`, a vertex's first row alone counts.
absl::StatusOr<std::vector<NumberColumn>> ReadNumbers(
    Text& text, const ImportOptions& options, const TableOptions& own,
    std::string_view prefix, const GraphBuilder& graph, bool is_one_each,
    absl::FunctionRef<bool(double)> keep);

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_NUMBER_COLUMNS_H_
