#include "core/centrality/centrality.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

using Values = std::vector<double>;

constexpr double kMaxSearchSteps = 1e12;

double Degree(const Graph& graph, VertexId v) {
  return static_cast<double>(graph.neighbors(v).size());
}

Values Degrees(const Graph& graph) {
  Values values(graph.vertex_count(), 1);
  for (VertexId v = 0; v < values.size() && values.size() > 1; ++v) {
    values[v] = Degree(graph, v) * (1 / (graph.vertex_count() - 1.0));
  }
  return values;
}

// The shortest paths from one vertex.
struct Paths {
  explicit Paths(const Graph& graph)
      : steps(graph.vertex_count(), -1), counts(steps.size()) {}

  void From(VertexId source, const Graph& graph) {
    for (const VertexId v : reached) steps[v] = -1;
    reached.assign(1, source);
    steps[source] = 0;
    counts[source] = 1;
    for (size_t next = 0; next < reached.size(); ++next) {
      const VertexId u = reached[next];
      for (const VertexId v : graph.neighbors(u)) {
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
Values SumOverSources(const Graph& graph, Abandoned abandoned, Add add) {
  constexpr size_t kHands = 16;
  Afford(graph.vertex_count() * sizeof(double) * (kHands + 2 * WorkerCount()));
  std::vector<Values> hands(kHands, Values(graph.vertex_count()));
  ParallelFor(kHands, [&](size_t hand) {
    Paths paths(graph);
    for (size_t v = hand; v < graph.vertex_count() && !abandoned();
         v += kHands) {
      paths.From(v, graph);
      add(paths, hands[hand]);
    }
  });
  for (const Values& hand : std::span(hands).subspan(1)) {
    std::ranges::transform(hands[0], hand, hands[0].begin(), std::plus());
  }
  return std::move(hands[0]);
}

// Scaled by the share of the graph that a vertex reaches (Wasserman and Faust).
Values Closeness(const Graph& graph, Abandoned abandoned) {
  return SumOverSources(
      graph, abandoned, [&](const Paths& paths, Values& sums) {
        double total = 0;
        for (const VertexId v : paths.reached) total += paths.steps[v];
        const auto others = static_cast<double>(paths.reached.size() - 1);
        if (total > 0)
          sums[paths.reached[0]] =
              others / total * (others / (graph.vertex_count() - 1));
      });
}

// Brandes's algorithm.
Values Betweenness(const Graph& graph, Abandoned abandoned) {
  Values values =
      SumOverSources(graph, abandoned, [&](Paths& paths, Values& sums) {
        // From the farthest in, each count of paths gives way to (1 +
        // dependency) / count.
        for (const VertexId u :
             paths.reached | std::views::drop(1) | std::views::reverse) {
          double onward = 0;
          for (const VertexId v : graph.neighbors(u)) {
            if (paths.steps[v] > paths.steps[u]) onward += paths.counts[v];
          }
          const double dependency = onward * paths.counts[u];
          sums[u] += dependency;
          paths.counts[u] = (1 + dependency) / paths.counts[u];
        }
      });
  const double n = graph.vertex_count();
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

Values Pagerank(const Graph& graph, Abandoned abandoned) {
  constexpr double kDamping = 0.85;
  return Iterate(graph, abandoned, [&](const Values& old, Values& fresh) {
    double stranded = 0;
    for (VertexId v = 0; v < old.size(); ++v)
      stranded += graph.neighbors(v).empty() ? old[v] : 0;
    for (VertexId v = 0; v < old.size(); ++v) {
      double arriving = stranded / graph.vertex_count();
      for (const VertexId u : graph.neighbors(v))
        arriving += old[u] / Degree(graph, u);
      fresh[v] = kDamping * arriving + (1 - kDamping) / graph.vertex_count();
    }
  });
}

// Of the adjacency matrix plus the identity, on which a bipartite graph
// settles.
Values Eigenvector(const Graph& graph, Abandoned abandoned) {
  return Iterate(graph, abandoned, [&](const Values& old, Values& fresh) {
    double squares = 0;
    for (VertexId v = 0; v < old.size(); ++v) {
      fresh[v] = old[v];
      for (const VertexId u : graph.neighbors(v)) fresh[v] += old[u];
      squares += fresh[v] * fresh[v];
    }
    for (double& value : fresh) value /= std::sqrt(squares);
  });
}

// Each triangle is met once, along edges that lead to a higher degree, of which
// even a hub has few.
Values Clustering(const Graph& graph, Abandoned abandoned) {
  Rows<VertexId> upward;
  for (VertexId u = 0; u < graph.vertex_count(); ++u) {
    for (const VertexId v : graph.neighbors(u)) {
      if (std::pair(Degree(graph, u), u) < std::pair(Degree(graph, v), v))
        Append(upward.values, v);
    }
    upward.EndRow();
  }
  Values values(graph.vertex_count());
  std::vector<VertexId> marks(values.size(), ~VertexId{0});
  for (VertexId u = 0; u < values.size() && (u % 256 != 0 || !abandoned());
       ++u) {
    for (const VertexId v : upward[u]) marks[v] = u;
    for (const VertexId v : upward[u]) {
      for (const VertexId w : upward[v]) {
        if (marks[w] != u) continue;
        for (const VertexId corner : {u, v, w}) values[corner] += 2;
      }
    }
  }
  for (VertexId v = 0; v < values.size(); ++v) {
    if (values[v] > 0) values[v] /= Degree(graph, v) * (Degree(graph, v) - 1);
  }
  return values;
}

Values ComputeValues(Centrality centrality, const Graph& graph,
                     Abandoned abandoned) {
  switch (centrality) {
    case Centrality::kDegree:
      return Degrees(graph);
    case Centrality::kCloseness:
      return Closeness(graph, abandoned);
    case Centrality::kBetweenness:
      return Betweenness(graph, abandoned);
    case Centrality::kPagerank:
      return Pagerank(graph, abandoned);
    case Centrality::kEigenvector:
      return Eigenvector(graph, abandoned);
    case Centrality::kClustering:
      return Clustering(graph, abandoned);
  }
  return {};
}

}  // namespace

absl::StatusOr<Values> Compute(Centrality centrality, const Graph& graph,
                               Abandoned abandoned) {
  const std::string_view name =
      kCentralityNames[static_cast<size_t>(centrality)];
  if ((centrality == Centrality::kCloseness ||
       centrality == Centrality::kBetweenness) &&
      static_cast<double>(graph.edge_count()) * graph.vertex_count() >
          kMaxSearchSteps) {
    return InvalidArgument(
        "`derive` {} would take hours, as vertices times edges pass {}", name,
        Grouped(static_cast<uint64_t>(kMaxSearchSteps)));
  }
  Afford(2 * sizeof(double) * graph.vertex_count());
  Values values = ComputeValues(centrality, graph, abandoned);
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
