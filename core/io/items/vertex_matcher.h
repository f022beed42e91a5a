#ifndef LODE_CORE_IO_ITEMS_VERTEX_MATCHER_H_
#define LODE_CORE_IO_ITEMS_VERTEX_MATCHER_H_

#include <optional>
#include <string_view>

#include <absl/status/status.h>

#include "core/graph/graph.h"
#include "core/graph/names.h"
#include "core/io/bytes/text.h"

namespace lode {

// Looks up the names that a further file uses among the graph's vertices, and
// accounts for those that are not there.
class VertexMatcher {
 public:
  explicit VertexMatcher(const NameInterner& vertices) : vertices_(vertices) {}

  std::optional<VertexId> Match(std::string_view name, uint64_t line);
  // For a name that was found in another way.
  void NoteMatch() { matched_ = true; }

  // Warns of unknown names. It is an error if all were.
  absl::Status Report(Text& text) const;

 private:
  const NameInterner& vertices_;
  NameInterner unknown_;
  uint64_t first_unknown_line_ = 0;
  bool matched_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_VERTEX_MATCHER_H_
