// Internal: not part of Lode's public interface.

// The quick way through a large table of edges or of items: threads split its
// rows and look up its names, ahead of the reader.

#ifndef LODE_CORE_IO_TABLE_PAIR_RUNS_H_
#define LODE_CORE_IO_TABLE_PAIR_RUNS_H_

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include "core/graph/names.h"
#include "core/io/bytes/text.h"
#include "core/io/table/row_reader.h"

namespace lode {

// Rows of one line each, one after another, in which two columns have names
// that call for no remark: not empty, not too long, and no mark of a gap.
struct PairRun {
  size_t size() const { return names[0].size(); }

  uint64_t line;  // Of the first.
  std::array<std::span<const std::string_view>, 2> names;
  // NameInterner::kUnknown for a name that was not known a few runs ago.
  std::array<std::span<const uint32_t>, 2> numbers;
};

struct PairColumn {
  size_t column;
  const NameInterner& known;
};
using ColumnPair = std::array<PairColumn, 2>;

// False if the run's rows are to be visited one by one after all.
using TakeRun = absl::FunctionRef<bool(const PairRun&)>;

// Reads the rest of `reader`, in order. Rows that are `is_regular` go to `take`
// where they make a run, and the others to `visit`. Only `is_regular` is called
// on several threads.
absl::Status ForEachRunOrRow(const Text& text, char delimiter,
                             RowReader& reader, const ColumnPair& columns,
                             absl::FunctionRef<bool(const Row&)> is_regular,
                             TakeRun take,
                             absl::FunctionRef<absl::Status(const Row&)> visit);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_PAIR_RUNS_H_
