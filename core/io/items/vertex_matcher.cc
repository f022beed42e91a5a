#include "core/io/items/vertex_matcher.h"

#include <string>
#include <utility>
#include <vector>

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
  const std::vector<std::string_view> unknown = unknown_.Names();
  const std::vector<std::string_view> known = vertices_.Names();
  // The unknown are usually few, and the known can be very many.
  NameInterner lower;
  std::vector<uint64_t> uses;
  for (const std::string_view name : unknown) {
    const uint32_t number = lower.Intern(Lower(name));
    if (number == uses.size()) Append(uses, 0);
    ++uses[number];
  }
  uint64_t by_case = 0;
  for (const std::string_view name : known) {
    if (const std::optional<uint32_t> number = lower.Find(Lower(name)))
      by_case += std::exchange(uses[*number], 0);
  }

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
