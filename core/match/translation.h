// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_MATCH_TRANSLATION_H_
#define LODE_CORE_MATCH_TRANSLATION_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/graph/graph.h"
#include "core/pattern/edge_kinds.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::match {

// Tells bridges from all other edges, however long their cycles are.
std::vector<subgraph::EdgeKind> BridgesAndRings(const Graph& graph,
                                                const SearchContext& context);

// Puts patterns in the labels of a ranked graph. Both must outlive it.
class Translation {
 public:
  // `kinds` are those of the patterns' edges, if `data` has kinds.
  Translation(const Graph& patterns, std::vector<subgraph::EdgeKind> kinds,
              const subgraph::RankedGraph& data, bool ignore_labels);

  // None if the data lacks one of its labels, or types of edge.
  std::optional<Pattern> Of(uint32_t number) const;

 private:
  // Of the edges from the patterns' vertex `v` to its neighbour at `place`.
  uint32_t LabelAt(VertexId v, size_t place) const;

  const Graph& patterns_;
  const std::vector<subgraph::EdgeKind> kinds_;
  const subgraph::RankedGraph& data_;
  const bool ignore_labels_;
  // By the patterns' LabelId.
  std::vector<uint32_t> vertex_ranks_;
  std::vector<uint32_t> ring_ranks_;
  std::vector<uint32_t> other_ranks_;
};

}  // namespace lode::match

#endif  // LODE_CORE_MATCH_TRANSLATION_H_
