#include "core/io/items/vertex_matcher.h"

#include <algorithm>
#include <string>
#include <vector>

#include <absl/container/flat_hash_set.h>

#include "base/afford.h"
#include "base/words.h"

namespace lode {

std::optional<VertexId> VertexMatcher::Match(std::string_view name,
                                             uint64_t line) {
  const std::optional<VertexId> vertex = vertices_.Find(name);
  if (vertex) {
    matched_ = true;
  } else {
    if (unknown_.size() == 0) first_unknown_line_ = line;
    unknown_.Intern(name);
  }
  return vertex;
}

absl::Status VertexMatcher::Report(Text& text) const {
  if (unknown_.size() == 0) return absl::OkStatus();
  Afford((unknown_.size() + 6 * size_t{vertices_.size()}) *
         sizeof(std::string_view));
  const std::vector<std::string_view> unknown = unknown_.Names();
  const std::vector<std::string_view> known = vertices_.Names();
  absl::flat_hash_set<std::string> lower;
  for (const std::string_view name : known) lower.insert(Lower(name));
  const size_t by_case = std::ranges::count_if(
      unknown, [&](auto name) { return lower.contains(Lower(name)); });

  if (!matched_) {
    return text.Error(
        "none of its names is a vertex of the graph{}: it has {}, and the "
        "graph has {}; `vertex_column`, or for GraphML and GML "
        "`name_attribute`, picks other names",
        by_case > 0 ? ", as they differ in letter case" : "",
        QuotedList(unknown, 3), QuotedList(known, 3));
  }
  text.Warn("{} skipped for not being in the graph, first {} on line {}{}",
            Counted(unknown.size(), "name"), Quoted(unknown.front()),
            first_unknown_line_,
            by_case > 0 ? fmt::format("; {} would match but for letter case",
                                      Grouped(by_case))
                        : "");
  return absl::OkStatus();
}

}  // namespace lode
