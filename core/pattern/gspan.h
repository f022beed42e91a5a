// gSpan as Yan and Han give it: a depth-first search over least DFS codes,
// which keeps every occurrence and scans them all for rightmost extensions.

#ifndef LODE_CORE_PATTERN_GSPAN_H_
#define LODE_CORE_PATTERN_GSPAN_H_

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include "core/pattern/options.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::subgraph {

// A frequent pattern with all its occurrences, in the order of their graphs.
struct Listed {
  size_t count() const { return images.size() / pattern.size(); }
  std::span<const uint32_t> operator[](size_t i) const {
    return std::span(images).subspan(i * pattern.size(), pattern.size());
  }

  Pattern pattern;
  uint32_t support = 0;
  std::vector<uint32_t> images;
};

// Thread-safe.
class ListedVisitor {
 public:
  virtual ~ListedVisitor() = default;

  virtual bool Wants(uint64_t support) const = 0;
  // For this shard's patterns. `is_covered(support)` tells whether a pattern of
  // one more edge has that much.
  virtual void Visit(const Listed& listed,
                     absl::FunctionRef<bool(uint64_t)> is_covered) = 0;
};

// Fails if the occurrences do not fit the search's memory. `advice` then says
// what would help, besides the thresholds.
absl::Status WalkByGspan(const RankedGraph& graph,
                         const PatternOptions& options, SearchContext& context,
                         ListedVisitor& visitor, std::string_view advice);

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_GSPAN_H_
