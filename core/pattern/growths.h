// The ways in which a pattern can grow by one frequent edge, within the limits.

#ifndef LODE_CORE_PATTERN_GROWTHS_H_
#define LODE_CORE_PATTERN_GROWTHS_H_

#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/pattern/min_code.h"
#include "core/pattern/options.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {

// gSpan's: backward from the last vertex of `code`, or forward from its
// rightmost path, where `bounds` allow. Leaves out an edge that a walk would
// have taken before the code's first edge, or before the path's own edge at
// that vertex.
std::vector<Growth> RightmostGrowths(const RankedGraph& graph,
                                     const Pattern& code, const Bounds& bounds,
                                     const PatternOptions& options);

// Anywhere. An edge between two of its vertices runs from the higher.
std::vector<Growth> AllGrowths(const RankedGraph& graph, const Pattern& pattern,
                               const PatternOptions& options);

// The edges that would oppose one of a directed pattern's own. Each takes that
// one's place, so that the pattern's shape stays.
std::vector<Growth> Reciprocations(const RankedGraph& graph,
                                   const Pattern& pattern,
                                   const PatternOptions& options);

// The types to try at a vertex of the pattern, in rising order.
using TypesAt = absl::FunctionRef<std::span<const uint32_t>(uint32_t)>;

// The same three, by just those types.
std::vector<Growth> RightmostGrowths(const RankedGraph& graph,
                                     const Pattern& code, const Bounds& bounds,
                                     const PatternOptions& options,
                                     TypesAt types_at);
std::vector<Growth> AllGrowths(const RankedGraph& graph, const Pattern& pattern,
                               const PatternOptions& options, TypesAt types_at);
std::vector<Growth> Reciprocations(const RankedGraph& graph,
                                   const Pattern& pattern,
                                   const PatternOptions& options,
                                   TypesAt types_at);

// By a growth of any of these kinds.
Pattern Grown(Pattern pattern, const Growth& growth);

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_GROWTHS_H_
