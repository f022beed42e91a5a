#include "core/centrality/centrality.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <span>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

using Values = std::vector<double>;

constexpr double kMaxSearchSteps = 1e12;

using Neighbors = Rows<VertexId>;

// A graph's edges, with their directions or without. With none, each edge runs
// both ways.
class Network {
 public:
  Network(const Graph& graph, bool is_directed)
      : graph(graph), is_directed(is_directed) {
    for (VertexId v = 0; is_directed && v < graph.vertex_count(); ++v) {
      const std::span<const VertexId> around = graph.neighbors(v);
      for (size_t i = 0; i < around.size(); ++i) {
        if (graph.out_label(v, i) != kNoEdge) Append(out_.values, around[i]);
        if (graph.in_label(v, i) != kNoEdge) Append(in_.values, around[i]);
      }
      out_.EndRow();
      in_.EndRow();
    }
  }

  const Neighbors& out() const {
    return is_directed ? out_ : graph.arrays().neighbors;
  }
  const Neighbors& in() const {
    return is_directed ? in_ : graph.arrays().neighbors;
  }

  // The edges between `v` and graph.neighbors(v)[place]: 1 or 2.
  uint32_t Multiplicity(VertexId v, size_t place) const {
    return is_directed && (graph.out_label(v, place) == kNoEdge ||
                           graph.in_label(v, place) == kNoEdge)
               ? 1
               : 2;
  }

  const Graph& graph;
  const bool is_directed;

 private:
  Neighbors out_;
  Neighbors in_;
};

double Degree(const Neighbors& neighbors, VertexId v) {
  return static_cast<double>(neighbors[v].size());
}

// Counts a vertex's neighbours in `some`, and in `more` if that is given.
Values Degrees(const Neighbors& some, const Neighbors* more = nullptr) {
  Values values(some.size(), 1);
  for (VertexId v = 0; v < values.size() && values.size() > 1; ++v) {
    values[v] = (Degree(some, v) + (more != nullptr ? Degree(*more, v) : 0)) *
                (1 / static_cast<double>(values.size() - 1));
  }
  return values;
}

// The shortest paths from one vertex.
struct Paths {
  explicit Paths(size_t vertices) : steps(vertices, -1), counts(vertices) {}

  void From(VertexId source, const Neighbors& onward) {
    for (const VertexId v : reached) steps[v] = -1;
    reached.assign(1, source);
    steps[source] = 0;
    counts[source] = 1;
    for (size_t next = 0; next < reached.size(); ++next) {
      const VertexId u = reached[next];
      for (const VertexId v : onward[u]) {
        if (steps[v] < 0) {
          steps[v] = steps[u] + 1;
          counts[v] = 0;
          reached.push_back(v);
        }
        if (steps[v] > steps[u]) counts[v] += counts[u];
      }
    }
  }

  std::vector<int32_t> steps;
  Values counts;
  std::vector<VertexId> reached;  // Nearest first.
};

// Calls `add(paths, sums)` for each source. The sources are dealt into a fixed
// number of hands, so that rounding does not depend on the threads.
template <typename Add>
Values SumOverSources(const Neighbors& onward, Abandoned abandoned, Add add) {
  constexpr size_t kHands = 16;
  Afford(onward.size() * sizeof(double) * (kHands + 2 * WorkerCount()));
  std::vector<Values> hands(kHands, Values(onward.size()));
  ParallelFor(kHands, [&](size_t hand) {
    Paths paths(onward.size());
    for (size_t v = hand; v < onward.size() && !abandoned(); v += kHands) {
      paths.From(v, onward);
      add(paths, hands[hand]);
    }
  });
  for (const Values& hand : std::span(hands).subspan(1)) {
    std::ranges::transform(hands[0], hand, hands[0].begin(), std::plus());
  }
  return std::move(hands[0]);
}

// By the paths that lead to a vertex, and scaled by the share of the graph that
// they come from (Wasserman and Faust).
Values Closeness(const Network& network, Abandoned abandoned) {
  const Graph& graph = network.graph;
  return SumOverSources(
      network.in(), abandoned, [&](const Paths& paths, Values& sums) {
        double total = 0;
        for (const VertexId v : paths.reached) total += paths.steps[v];
        const auto others = static_cast<double>(paths.reached.size() - 1);
        if (total > 0)
          sums[paths.reached[0]] =
              others / total * (others / (graph.vertex_count() - 1));
      });
}

// Brandes's algorithm.
Values Betweenness(const Network& network, Abandoned abandoned) {
  const Neighbors& out = network.out();
  Values values =
      SumOverSources(out, abandoned, [&](Paths& paths, Values& sums) {
        // From the farthest in, each count of paths gives way to (1 +
        // dependency) / count.
        for (const VertexId u :
             paths.reached | std::views::drop(1) | std::views::reverse) {
          double onward = 0;
          for (const VertexId v : out[u]) {
            if (paths.steps[v] > paths.steps[u]) onward += paths.counts[v];
          }
          const double dependency = onward * paths.counts[u];
          sums[u] += dependency;
          paths.counts[u] = (1 + dependency) / paths.counts[u];
        }
      });
  const double n = network.graph.vertex_count();
  for (double& value : values) value /= std::max((n - 1) * (n - 2), 1.0);
  return values;
}

// Repeats `step(old, fresh)` from even values until they settle. NetworkX's
// tolerance grows with the graph, and past the cap it would mean nothing.
template <typename Step>
Values Iterate(const Graph& graph, Abandoned abandoned, Step step) {
  constexpr int kMaxRounds = 10'000;
  const double tolerance = std::min(graph.vertex_count() * 1e-6, 0.01);
  Values values(graph.vertex_count(), 1.0 / graph.vertex_count());
  Values old(values.size());
  for (int round = 0; round < kMaxRounds && !abandoned(); ++round) {
    old.swap(values);
    step(old, values);
    double change = 0;
    for (size_t v = 0; v < values.size(); ++v)
      change += std::abs(values[v] - old[v]);
    if (change < tolerance) break;
  }
  return values;
}

Values Pagerank(const Network& network, Abandoned abandoned) {
  const Graph& graph = network.graph;
  const Neighbors& out = network.out();
  constexpr double kDamping = 0.85;
  return Iterate(graph, abandoned, [&](const Values& old, Values& fresh) {
    double stranded = 0;
    for (VertexId v = 0; v < old.size(); ++v)
      stranded += out[v].empty() ? old[v] : 0;
    for (VertexId v = 0; v < old.size(); ++v) {
      double arriving = stranded / graph.vertex_count();
      for (const VertexId u : network.in()[v])
        arriving += old[u] / Degree(out, u);
      fresh[v] = kDamping * arriving + (1 - kDamping) / graph.vertex_count();
    }
  });
}

// Of the adjacency matrix plus the identity, on which a bipartite graph
// settles.
Values Eigenvector(const Network& network, Abandoned abandoned) {
  return Iterate(network.graph, abandoned,
                 [&](const Values& old, Values& fresh) {
                   double squares = 0;
                   for (VertexId v = 0; v < old.size(); ++v) {
                     fresh[v] = old[v];
                     for (const VertexId u : network.in()[v])
                       fresh[v] += old[u];
                     squares += fresh[v] * fresh[v];
                   }
                   for (double& value : fresh) value /= std::sqrt(squares);
                 });
}

// Fagiolo's, in which a triangle counts once for each choice of an edge on each
// side. Each is met once, along sides that lead to more neighbours, of which
// even a hub has few.
Values Clustering(const Network& network, Abandoned abandoned) {
  struct Side {
    VertexId end;
    uint32_t edges;
  };
  const Neighbors& all = network.graph.arrays().neighbors;
  Rows<Side> upward;
  for (VertexId u = 0; u < all.size(); ++u) {
    for (size_t i = 0; i < all[u].size(); ++i) {
      const VertexId v = all[u][i];
      if (std::pair(Degree(all, u), u) < std::pair(Degree(all, v), v))
        Append(upward.values, {v, network.Multiplicity(u, i)});
    }
    upward.EndRow();
  }
  Values values(all.size());
  std::vector<uint8_t> edges_to(all.size());  // From the vertex at hand.
  for (VertexId u = 0; u < values.size() && (u % 256 != 0 || !abandoned());
       ++u) {
    for (const auto [v, edges] : upward[u]) edges_to[v] = edges;
    for (const auto [v, first] : upward[u]) {
      for (const auto [w, second] : upward[v]) {
        if (edges_to[w] == 0) continue;
        for (const VertexId corner : {u, v, w})
          values[corner] += first * second * edges_to[w];
      }
    }
    for (const auto [v, edges] : upward[u]) edges_to[v] = 0;
  }
  for (VertexId v = 0; v < values.size(); ++v) {
    const double degree = Degree(network.in(), v) + Degree(network.out(), v);
    const double opposed = degree - Degree(all, v);
    if (values[v] > 0) values[v] /= degree * (degree - 1) - 2 * opposed;
  }
  return values;
}

Values ComputeValues(Centrality centrality, const Network& network,
                     Abandoned abandoned) {
  switch (centrality) {
    case Centrality::kDegree:
      return Degrees(network.out(),
                     network.is_directed ? &network.in() : nullptr);
    case Centrality::kCloseness:
      return Closeness(network, abandoned);
    case Centrality::kBetweenness:
      return Betweenness(network, abandoned);
    case Centrality::kPagerank:
      return Pagerank(network, abandoned);
    case Centrality::kEigenvector:
      return Eigenvector(network, abandoned);
    case Centrality::kClustering:
      return Clustering(network, abandoned);
    case Centrality::kInDegree:
      return Degrees(network.in());
    case Centrality::kOutDegree:
      return Degrees(network.out());
  }
  return {};
}

}  // namespace

std::string_view NameOf(Centrality centrality) {
  if (!NeedsDirections(centrality))
    return kCentralityNames[static_cast<size_t>(centrality)];
  return centrality == Centrality::kInDegree ? "in-degree" : "out-degree";
}

absl::StatusOr<Values> Compute(Centrality centrality, const Graph& graph,
                               Abandoned abandoned, bool ignore_directions) {
  const std::string_view name = NameOf(centrality);
  const bool is_directed = graph.is_directed() && !ignore_directions;
  if (NeedsDirections(centrality) && !is_directed)
    return InvalidArgument("`derive` {} needs `directed`", name);
  if ((centrality == Centrality::kCloseness ||
       centrality == Centrality::kBetweenness) &&
      static_cast<double>(graph.edge_count()) * graph.vertex_count() >
          kMaxSearchSteps) {
    return InvalidArgument(
        "`derive` {} would take hours, as vertices times edges pass {}", name,
        Grouped(static_cast<uint64_t>(kMaxSearchSteps)));
  }
  Afford(3 * sizeof(double) * graph.vertex_count());
  Values values =
      ComputeValues(centrality, Network(graph, is_directed), abandoned);
  if (abandoned()) return absl::CancelledError("the caller has gone");
  if (!std::ranges::all_of(values,
                           [](double value) { return std::isfinite(value); })) {
    return InvalidArgument(
        "`derive` {} overflows, as the graph has too many shortest paths",
        name);
  }
  return values;
}

}  // namespace lode
