// The least of a pattern's DFS codes, which is its canonical form (Yan and
// Han). Codes compare by the first vertex's label, then edge by edge: backward
// before forward; backward by target, then label; forward from the deepest
// vertex, then by label, then by the new vertex's label.

#ifndef LODE_CORE_PATTERN_MIN_CODE_H_
#define LODE_CORE_PATTERN_MIN_CODE_H_

#include <compare>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/pattern/links.h"
#include "core/pattern/options.h"
#include "core/pattern/pattern.h"
#include "core/search/context.h"

namespace lode::subgraph {

// Orders the forward edges from one vertex.
using ForwardKey = uint64_t;

inline ForwardKey KeyOf(uint32_t edge_label, uint32_t to_label) {
  return ForwardKey{edge_label} << 32 | to_label;
}

inline constexpr ForwardKey kNoForwardEdge =
    std::numeric_limits<ForwardKey>::max();

// For each vertex of a code's rightmost path, the least key of a new edge
// there.
struct Bounds {
  // Those of a single vertex.
  static Bounds None() { return {{0}, {0}}; }

  bool Allows(const Pattern& code, const Growth& growth) const {
    const auto [from, to, label] = growth.edge;
    if (growth.edge.is_forward())
      return KeyOf(label, growth.to_label) >= forward[from];
    return KeyOf(label, code.labels[to]) >= lasting[from] &&
           KeyOf(Reversed(label), code.labels[from]) >= lasting[to];
  }

  std::vector<ForwardKey> forward;
  std::vector<ForwardKey>
      lasting;  // For any edge, in the code or a descendant.
};

// For one thread. Once the search has stopped, its answers mean nothing.
class CodeTester {
 public:
  explicit CodeTester(const SearchContext& context) : context_(context) {}

  // Tries every walk that follows `code`, until one turns off to a smaller
  // edge.
  bool IsLeast(const Pattern& code);

  // Turns any pattern into its least code. Returns the old number of each
  // vertex. This alone also takes one that is directed, and not folded.
  std::span<const uint32_t> Canonicalize(Pattern& pattern);

  // These two are of the last code that was found least, or made so.

  // For each vertex, the lowest that an automorphism maps it to.
  std::span<const uint32_t> Orbits();

  // The edges that `rule` tries.
  //
  // The symmetry rule skips a new edge e at vertex v in two cases.
  //  1. Some walk follows the code for a while, and could then take e as a
  //     smaller edge than the code's next. If e closes a cycle, and the walk
  //     has been at its other end, then it could have turned off even sooner.
  //  2. e is forward, and an automorphism maps v to a deeper vertex of the
  //     rightmost path, where e makes a smaller last edge.
  // Either way the grown pattern has a smaller code, so the full test would
  // have refused this one, and nothing is lost. The first case holds for all
  // the code's descendants too: the same walk is there, and any edge that would
  // divert it is a smaller one.
  const Bounds& BoundsBy(Extension rule);

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  enum class Found { kNothing, kAutomorphism, kSmaller };

  struct Arc {
    ForwardKey key;
    uint32_t target;
    uint32_t next;  // The same vertex's next arc.
  };

  struct Vertex {
    uint32_t first_arc;
    uint32_t number;  // In the walk at hand.
    uint32_t orbit;   // Towards the lowest of its orbit.
    // How the code brings this vertex.
    uint32_t parent;
    ForwardKey key;
    std::span<const PatternEdge> backward;
  };

  void LoadGraph(const Pattern& pattern);
  Found Follow(uint32_t next, bool is_identity);
  std::strong_ordering CompareBackward(uint32_t next, uint32_t vertex);
  const Arc* LeastFreeArc(uint32_t vertex) const;
  void ListBackward(uint32_t vertex, uint32_t number, uint32_t parent,
                    std::vector<PatternEdge>& edges) const;
  void Enter(uint32_t vertex);
  void FinishWalk(Pattern& pattern);
  uint32_t FindOrbit(uint32_t vertex);
  void JoinOrbits(uint32_t a, uint32_t b);

  const SearchContext& context_;
  std::vector<Vertex> vertices_;
  std::vector<Arc> arcs_;
  bool has_cycles_ = false;
  std::vector<uint32_t> walk_;  // By number: the vertex.
  uint32_t walked_ = 0;         // So many of those.
  std::vector<ForwardKey> bounds_;
  Bounds allowed_;
  std::vector<uint32_t> orbits_;
  std::vector<uint32_t> origins_;
  std::vector<uint32_t> scratch_;
  std::vector<PatternEdge> backward_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_MIN_CODE_H_
