#include "core/graph/transactions.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/status.h"
#include "base/words.h"
#include "core/graph/builder.h"
#include "core/graph/random.h"

namespace lode {
namespace {

constexpr uint64_t kMaxEdges = 20'000'000;
constexpr uint32_t kMaxMeanEdges = 1000;

struct Piece {
  struct Edge {
    uint32_t u;
    uint32_t v;
    uint32_t label;
  };

  std::vector<uint32_t> labels;
  std::vector<Edge> edges;
};

absl::Status Check(const CollectionOptions& options) {
  if (options.graphs < 2) return InvalidArgument("`graphs` must be at least 2");
  if (std::min({options.edges, options.seed_edges, options.seeds,
                options.vertex_labels, options.edge_labels}) == 0) {
    return InvalidArgument(
        "`edges`, `seed_edges`, `seeds`, `vertex_labels` and `edge_labels` "
        "must be at least 1");
  }
  const uint64_t largest = std::max(options.edges, options.seed_edges);
  if (largest > kMaxMeanEdges ||
      largest * std::max(options.graphs, options.seeds) > kMaxEdges) {
    return InvalidArgument(
        "`edges` and `seed_edges` must be at most {}, and times `graphs` or "
        "`seeds` at most {}",
        Grouped(kMaxMeanEdges), Grouped(kMaxEdges));
  }
  return absl::OkStatus();
}

class Generator {
 public:
  explicit Generator(const CollectionOptions& options)
      : options_(options), random_(options.seed) {}

  Graph Run() {
    double total = 0;
    for (uint32_t i = 0; i < options_.seeds; ++i) {
      Afford();
      Append(seeds_, MakeSeed());
      Append(weights_, total += random_.Exponential());
    }
    GraphBuilder builder;
    for (uint32_t g = 0; g < options_.graphs; ++g) {
      builder.SelectGraph(g);
      builder.NameGraph(std::to_string(g));
      const Piece graph = MakeGraph();
      const VertexId first = builder.vertices().size();
      // Of equal length, so that names sort as their numbers do.
      const size_t digits = std::to_string(graph.labels.size()).size();
      for (uint32_t v = 0; v < graph.labels.size(); ++v) {
        builder.SetLabel(builder.AddVertex(fmt::format("{:0{}}", v, digits)),
                         std::to_string(graph.labels[v]));
      }
      for (const auto [u, v, label] : graph.edges) {
        builder.AddEdge(first + u, first + v, std::to_string(label));
      }
    }
    std::vector<std::string> warnings;
    return std::move(builder).Build(warnings);
  }

 private:
  // Connected: each edge brings a new vertex or, less often, closes a cycle.
  Piece MakeSeed() {
    Piece seed = {{random_.Below(options_.vertex_labels)}, {}};
    std::set<std::pair<uint32_t, uint32_t>> joined;
    for (const uint32_t size =
             std::max(random_.Poisson(options_.seed_edges), 1U);
         seed.edges.size() < size;) {
      const auto count = static_cast<uint32_t>(seed.labels.size());
      const uint32_t u = random_.Below(count);
      const uint32_t v =
          random_.Below(2) == 0 ? count : random_.Below(count + 1);
      if (u == v || !joined.insert(std::minmax(u, v)).second) continue;
      if (v == count)
        seed.labels.push_back(random_.Below(options_.vertex_labels));
      seed.edges.push_back({u, v, random_.Below(options_.edge_labels)});
    }
    return seed;
  }

  // A seed that does not fit is added half the time, and ends the graph.
  Piece MakeGraph() {
    const uint32_t size = random_.Poisson(options_.edges);
    Piece graph;
    do {
      const double drawn = random_.Fraction() * weights_.back();
      const Piece& seed =
          seeds_[std::ranges::lower_bound(weights_, drawn) - weights_.begin()];
      const bool fits = graph.edges.size() + seed.edges.size() <= size;
      if (!fits && !graph.edges.empty() && random_.Below(2) == 0) break;
      Attach(seed, graph);
    } while (graph.edges.size() < size);
    return graph;
  }

  // At a vertex of the same label if the graph has one, and else by an edge.
  void Attach(const Piece& seed, Piece& graph) {
    const auto old_size = static_cast<uint32_t>(graph.labels.size());
    const uint32_t joint = random_.Below(seed.labels.size());
    std::vector<uint32_t> alike;
    for (uint32_t v = 0; v < old_size; ++v) {
      if (graph.labels[v] == seed.labels[joint]) alike.push_back(v);
    }
    std::vector<uint32_t> places;
    for (uint32_t v = 0; v < seed.labels.size(); ++v) {
      if (v == joint && !alike.empty()) {
        places.push_back(alike[random_.Below(alike.size())]);
      } else {
        places.push_back(graph.labels.size());
        graph.labels.push_back(seed.labels[v]);
      }
    }
    for (const auto [u, v, label] : seed.edges)
      graph.edges.push_back({places[u], places[v], label});
    if (old_size == 0 || !alike.empty()) return;
    graph.edges.push_back({random_.Below(old_size), places[joint],
                           random_.Below(options_.edge_labels)});
  }

  const CollectionOptions& options_;
  Random random_;
  std::vector<Piece> seeds_;
  std::vector<double> weights_;  // Summed from the first seed.
};

}  // namespace

absl::StatusOr<Graph> GenerateCollection(const CollectionOptions& options) {
  LODE_RETURN_IF_ERROR(Check(options));
  return Generator(options).Run();
}

}  // namespace lode
