#include <string>

#include <fmt/format.h>

#include "base/words.h"
#include "client/cli/kinds/kinds.h"

namespace lode {
namespace {

Record MatchRecord(const v1::Result& result, uint64_t /*number*/) {
  const v1::GraphMatches& match = result.match();
  Cell places;
  for (int i = 0; i < match.patterns_size(); ++i) {
    places.entries.push_back(
        i < match.counts_size()
            ? fmt::format("{}x{}", match.patterns(i), match.counts(i))
            : std::to_string(match.patterns(i)));
  }
  return {{Cell(match.graph()), Cell(Grouped(match.patterns_size())), places}};
}

}  // namespace

// Its CSV is a matrix, which has a printer of its own.
Kind MatchKind() {
  return {
      .name = "match",
      .field = "match",
      .summary = "Tell which of some patterns each graph has",
      .singular = "graph",
      .plural = "graphs",
      .columns = {{"GRAPH", Column::Holds::kWord},
                  {"MATCHES", Column::Holds::kNumber},
                  {"PATTERNS", Column::Holds::kList}},
      .to_record = MatchRecord,
  };
}

}  // namespace lode
