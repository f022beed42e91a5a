#include "core/pattern/edge_kinds.h"

#include <algorithm>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

class EdgeClassifier {
 public:
  explicit EdgeClassifier(const Graph& graph)
      : arcs_(graph.arrays().neighbors),
        kinds_(Filled(arcs_.values.size(), EdgeKind::kRing)),
        marks_(Filled<uint32_t>(graph.vertex_count())) {}

  std::vector<EdgeKind> Run(uint32_t max_ring_size,
                            const SearchContext& context) && {
    for (VertexId v = 0; v < arcs_.size(); ++v) {
      if (marks_[v] == 0) MarkBridgesFrom(v);
    }
    if (max_ring_size >= arcs_.size()) return std::move(kinds_);
    std::ranges::fill(marks_, 0);
    for (VertexId u = 0; u < arcs_.size() && !context.stopped(); ++u) {
      for (uint64_t arc = arcs_.starts[u]; arc < arcs_.starts[u + 1]; ++arc) {
        const VertexId v = arcs_.values[arc];
        if (u < v && kinds_[arc] == EdgeKind::kRing &&
            !HasDetour(u, v, max_ring_size - 1))
          Set(u, v, EdgeKind::kLongRing);
      }
    }
    return std::move(kinds_);
  }

 private:
  void Set(VertexId u, VertexId v, EdgeKind kind) {
    kinds_[&*std::ranges::lower_bound(arcs_[u], v) - arcs_.values.data()] =
        kind;
    kinds_[&*std::ranges::lower_bound(arcs_[v], u) - arcs_.values.data()] =
        kind;
  }

  // Tarjan's: an edge of a depth-first walk is a bridge if nothing below it
  // leads above it. A vertex's mark is its depth, from 1.
  void MarkBridgesFrom(VertexId root) {
    struct Frame {
      VertexId vertex;
      uint32_t next;     // Among its neighbours.
      uint32_t highest;  // The least depth that its subtree leads to.
    };
    std::vector<Frame> path = {{root, 0, marks_[root] = 1}};
    while (true) {
      const Frame top = path.back();
      const auto depth = static_cast<uint32_t>(path.size());
      if (top.next < arcs_[top.vertex].size()) {
        const VertexId v = arcs_[top.vertex][path.back().next++];
        if (marks_[v] == 0) {
          Append(path, {v, 0, marks_[v] = depth + 1});
        } else if (marks_[v] + 1 != depth) {
          path.back().highest = std::min(top.highest, marks_[v]);
        }
        continue;
      }
      path.pop_back();
      if (path.empty()) return;
      if (top.highest == depth)
        Set(path.back().vertex, top.vertex, EdgeKind::kBridge);
      path.back().highest = std::min(path.back().highest, top.highest);
    }
  }

  // Whether a path of at most `length` edges joins the ends of an edge without
  // it. Marks are zero between calls.
  bool HasDetour(VertexId from, VertexId to, uint32_t length) {
    queue_.assign(1, from);
    marks_[from] = 1;
    for (size_t next = 0; next < queue_.size() && marks_[to] == 0; ++next) {
      const VertexId u = queue_[next];
      if (marks_[u] > length) break;
      for (uint64_t arc = arcs_.starts[u]; arc < arcs_.starts[u + 1]; ++arc) {
        const VertexId v = arcs_.values[arc];
        if (kinds_[arc] != EdgeKind::kRing || marks_[v] != 0 ||
            (u == from && v == to))
          continue;
        marks_[v] = marks_[u] + 1;
        Append(queue_, v);
      }
    }
    const bool found = marks_[to] != 0;
    for (const VertexId v : queue_) marks_[v] = 0;
    return found;
  }

  const Rows<VertexId>& arcs_;
  std::vector<EdgeKind> kinds_;
  std::vector<uint32_t> marks_;
  std::vector<VertexId> queue_;
};

}  // namespace

std::vector<EdgeKind> ClassifyEdges(const Graph& graph, uint32_t max_ring_size,
                                    const SearchContext& context) {
  return EdgeClassifier(graph).Run(max_ring_size, context);
}

std::vector<uint8_t> FindChainVertices(const Graph& graph,
                                       const SearchContext& context) {
  const std::vector<EdgeKind> kinds =
      ClassifyEdges(graph, graph.vertex_count(), context);
  std::vector<uint8_t> is_chain = Filled<uint8_t>(graph.vertex_count(), 1);
  for (size_t arc = 0; arc < kinds.size(); ++arc) {
    if (kinds[arc] != EdgeKind::kBridge)
      is_chain[graph.arrays().neighbors.values[arc]] = 0;
  }
  for (VertexId v = 0; graph.is_directed() && v < is_chain.size(); ++v) {
    for (size_t i = 0; i < graph.neighbors(v).size(); ++i) {
      if (graph.out_label(v, i) != kNoEdge && graph.in_label(v, i) != kNoEdge)
        is_chain[v] = 0;
    }
  }
  return is_chain;
}

}  // namespace lode::subgraph
