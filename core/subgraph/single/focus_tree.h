// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_FOCUS_TREE_H_
#define LODE_CORE_SUBGRAPH_SINGLE_FOCUS_TREE_H_

#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/pattern/focus.h"
#include "core/pattern/min_code.h"
#include "core/pattern/options.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::subgraph {

// The patterns that contain the *focus*, which is the first of the options'
// `containing`. They grow from it by an edge anywhere, so they are no codes. A
// pattern's parent lacks the last edge of its least code that it can do
// without. For one thread.
class FocusTree {
 public:
  FocusTree(const RankedGraph& graph, const PatternOptions& options,
            const SearchContext& context)
      : graph_(graph),
        options_(options),
        context_(context),
        tester_(context),
        check_(graph, options, context) {}

  // No child opposes an edge that its parent has. So the roots are the focus
  // with each frequent choice of opposite edges.
  std::vector<Pattern> Roots(
      absl::FunctionRef<bool(const Pattern&)> is_frequent);

  // Keeps the first of those that make the same pattern.
  void DropRepeats(const Pattern& parent, std::vector<Growth>& growths);

  bool IsParent(const Pattern& parent, const Pattern& grown);
  // Of the last pattern that was found to be a child.
  std::span<const uint32_t> Orbits() const { return orbits_; }

 private:
  const RankedGraph& graph_;
  const PatternOptions& options_;
  const SearchContext& context_;
  CodeTester tester_;
  FocusCheck check_;
  std::vector<uint32_t> orbits_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_FOCUS_TREE_H_
