// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_SMALL_COVER_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_SMALL_COVER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/search/context.h"
#include "core/subgraph/collection/node.h"
#include "core/subgraph/collection/row.h"
#include "core/subgraph/collection/small_graphs.h"

namespace lode::subgraph {

// Two of CoverCheck's questions, in their commonest case: an addition is one
// undirected edge, the limits have room for any, and all occurrences are rows.
// It takes the additions of the first graph or row one at a time, and looks for
// each in the others until one lacks it. For one thread.
class SmallCover {
 public:
  SmallCover(const RankedGraph& graph, const SearchContext& context)
      : graph_(graph), context_(context) {}

  // Whether all its graphs have one addition. The node must have a parent.
  bool IsCovered(const Node& node);
  std::optional<Gain> FindLastingGain(const Node& node);

 private:
  template <size_t kWords>
  using Table = SmallGraphs::Table<kWords>;

  template <size_t kWords>
  void ListAdditions(const Pattern& pattern, const SmallGraphs& graphs,
                     const SmallGraphs::Entry& entry, Row<kWords> row);
  template <size_t kWords>
  bool HasChild(const Table<kWords>& table, Row<kWords> row) const;
  template <size_t kWords>
  bool HasBeyondReach(const Node& node, const Table<kWords>& table,
                      Row<kWords> row, const Way& addition) const;

  const RankedGraph& graph_;
  const SearchContext& context_;
  std::vector<Way> additions_;
  // Of the node's children, and of all its candidates that may be frequent.
  std::vector<Way> children_;
  std::vector<Way> ways_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_SMALL_COVER_H_
