// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_PATTERN_EMBEDDER_H_
#define LODE_CORE_PATTERN_EMBEDDER_H_

#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/graph/graph.h"
#include "core/graph/rows.h"
#include "core/pattern/pattern.h"
#include "core/search/context.h"

namespace lode {

// One of the dataset's graphs. Its vertices keep their order, and it need not
// be connected. Only a directed graph can be taken `with_directions`.
Pattern AsPattern(const Graph& graph, uint32_t number,
                  bool with_directions = false);

// Whether it is connected and has a vertex, and no loop or repeated edge.
bool IsWellFormed(const Pattern& pattern);
// And whether its labels are the graph's.
bool IsPatternOf(const Graph& graph, const Pattern& pattern);

// The same pattern with no labels.
Pattern ShapeOf(Pattern pattern);

// Finds one connected pattern within others, by plain backtracking. It needs
// no ranked graph, and so suits small wholes that are each searched once. For
// one thread. The part and the wholes are all directed, or none is.
class Embedder {
 public:
  static constexpr uint64_t kNoLimit = ~uint64_t{0};

  // Giving up is running out of steps, or being stopped.
  enum class Outcome { kFound, kNone, kGaveUp };
  // Takes the image of each of the part's vertices. False ends the search.
  using Visit = absl::FunctionRef<bool(std::span<const uint32_t>)>;

  Embedder(const Pattern& part, const SearchContext& context);

  // Found means that `visit` returned false.
  Outcome ForEachIn(const Pattern& whole, uint64_t steps, Visit visit);
  Outcome FindIn(const Pattern& whole, uint64_t steps = kNoLimit) {
    return ForEachIn(whole, steps,
                     [](std::span<const uint32_t>) { return false; });
  }

  // The occurrence that was found.
  std::span<const uint32_t> images() const { return images_; }

 private:
  struct Link {
    bool operator==(const Link&) const = default;

    uint32_t vertex;
    uint32_t label;
  };

  static Rows<Link> LinksOf(const Pattern& pattern);
  Outcome Place(size_t step, uint32_t vertex, const Pattern& whole,
                Visit visit);

  const SearchContext& context_;
  const std::vector<uint32_t> labels_;
  const Rows<Link> links_;
  std::vector<uint32_t> order_;  // Each has a link to one before it.
  Rows<Link> anchors_;           // By step: those links.

  Rows<Link> whole_links_;
  std::vector<uint32_t> images_;
  std::vector<bool> is_used_;
  uint64_t steps_left_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_PATTERN_EMBEDDER_H_
