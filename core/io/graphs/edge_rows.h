// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_GRAPHS_EDGE_ROWS_H_
#define LODE_CORE_IO_GRAPHS_EDGE_ROWS_H_

#include <functional>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/graph/names.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"
#include "core/io/table/pair_runs.h"

namespace lode {

using EdgeSink = absl::FunctionRef<void(std::string_view u, std::string_view v,
                                        std::string_view label, double time)>;

// Edges with no label and no time.
using EdgeRunSink = std::function<void(const PairRun&)>;

// What was guessed, for the checks that need the whole graph.
struct EdgeGuesses {
  bool is_headless;
  bool is_by_place;
};

// Hands each edge of a table to `add` or, if there is one, to `add_run`.
// `vertices` are those that it has had.
absl::StatusOr<EdgeGuesses> ReadEdgeRows(Text& text,
                                         const ImportOptions& options,
                                         const NameInterner& vertices,
                                         EdgeSink add,
                                         const EdgeRunSink& add_run = {});

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_EDGE_ROWS_H_
