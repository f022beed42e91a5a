// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_TREE_H_
#define LODE_CORE_SUBGRAPH_SINGLE_TREE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/pattern/min_code.h"
#include "core/search/memory.h"
#include "core/search/parallel.h"
#include "core/subgraph/single/focus_tree.h"
#include "core/subgraph/single/walk.h"

namespace lode::subgraph {

// Makes the nodes of a single graph's search. Thread-safe.
//
// A node's children are candidates, each of which is counted only when the walk
// comes to it. So the way down to a branch costs one count for each edge. The
// children must depend on the input alone, which domains do not: how far those
// get narrowed depends on threads and bounds. So they are chosen by a *hull*,
// the domains that arc consistency leaves by itself.
class PatternTree {
 public:
  struct Node;

  struct Child {
    Growth growth;  // For a root, `to_label` is its number.
    uint64_t cost = 0;
    // These two are the walk's.
    bool is_spent = false;
    std::unique_ptr<Node> node;
  };

  struct Node : FrequentPattern {
    size_t bytes() const;

    std::vector<Child> children;
    PackedDomains own_hull;
    // A plain pattern's is its domains. An ancestor's serves one that has no
    // room for a vertex.
    const PackedDomains* hull = &own_hull;
    std::optional<MemoryBudget::Claim> claim;  // The walk's.
  };

  PatternTree(const RankedGraph& graph, const PatternOptions& options,
              bool exact_support, const SearchContext& context,
              PatternVisitor& visitor)
      : graph_(graph),
        options_(options),
        exact_support_(exact_support),
        context_(context),
        visitor_(visitor) {}

  // A node with no pattern, whose children are the roots.
  std::unique_ptr<Node> Top();

  // None if it is of no use, or another node has its pattern. `parent` must
  // outlive it.
  std::unique_ptr<Node> Make(const Node& parent, const Growth& growth,
                             bool is_reported);

  // The calling thread's.
  ImageCounter& counter() { return Space().counter; }

 private:
  struct Workspace {
    Workspace(const RankedGraph& graph, const PatternOptions& options,
              const SearchContext& context)
        : tester(context),
          counter(graph, context),
          focus(graph, options, context) {}

    CodeTester tester;
    ImageCounter counter;
    FocusTree focus;
    Pattern candidate;
  };

  Workspace& Space() { return spaces_.Get(graph_, options_, context_); }
  bool is_focused() const { return !options_.containing.empty(); }

  std::unique_ptr<Node> MakeRoot(uint32_t number);
  void ListChildren(Node& node, const Bounds& bounds);
  uint64_t CostOf(const Pattern& parent, bool is_forward, uint32_t bound) const;

  const RankedGraph& graph_;
  const PatternOptions& options_;
  const bool exact_support_;
  const SearchContext& context_;
  PatternVisitor& visitor_;
  WorkerLocal<Workspace> spaces_;
  std::vector<Pattern> focus_roots_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_TREE_H_
