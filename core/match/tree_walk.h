// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_MATCH_TREE_WALK_H_
#define LODE_CORE_MATCH_TREE_WALK_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/match/pattern_tree.h"
#include "core/pattern/matcher.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::match {

// A pattern that a graph has: the caller's number for it, and how often.
struct Copies {
  uint32_t number;
  uint64_t count;
};

// Lays a tree of patterns over graphs, by backtracking. For one thread.
class TreeWalk {
 public:
  // The references must outlive it.
  TreeWalk(const subgraph::RankedGraph& graph, const PatternTree& tree,
           bool counts, const SearchContext& context);

  // Appends the patterns of that graph; each once, unless it `counts`. What it
  // gives means nothing once the context has stopped.
  void Search(uint32_t graph, std::vector<Copies>& found);

 private:
  void Place(uint32_t node, uint32_t vertex);
  void Visit(uint32_t node);
  void Reach(uint32_t node);
  void SearchOneByOne(uint32_t graph);
  uint64_t SymmetriesOf(uint32_t node);

  const subgraph::RankedGraph& graph_;
  const PatternTree& tree_;
  const bool counts_;
  const SearchContext& context_;

  uint64_t steps_left_ = 0;
  std::vector<uint32_t> images_;  // Of the path's vertices.
  std::vector<uint8_t> is_used_;  // By data vertex.
  std::vector<uint32_t> reached_;
  // By node.
  std::vector<uint64_t> maps_;        // Of the pattern that ends there.
  std::vector<uint32_t> open_below_;  // The ends that are still sought.
  std::vector<uint64_t> symmetries_;  // 0 until they are needed.
  std::optional<subgraph::Matcher> matcher_;
};

}  // namespace lode::match

#endif  // LODE_CORE_MATCH_TREE_WALK_H_
