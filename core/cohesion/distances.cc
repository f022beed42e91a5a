#include "core/cohesion/distances.h"

#include <algorithm>
#include <vector>

#include "base/afford.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

constexpr uint32_t kNone = ~uint32_t{0};

struct PlainSearch {
  void From(std::span<const uint32_t> sources,
            const Rows<uint32_t>& neighbors) {
    steps.clear();
    queue.clear();
    MakeRoom(steps, neighbors.size());
    MakeRoom(queue, neighbors.size());
    steps.assign(neighbors.size(), kNone);
    queue.assign(sources.begin(), sources.end());
    for (const uint32_t v : sources) steps[v] = 0;
    for (size_t next = 0; next < queue.size(); ++next) {
      const uint32_t u = queue[next];
      for (const uint32_t v : neighbors[u]) {
        if (steps[v] != kNone) continue;
        steps[v] = steps[u] + 1;
        queue.push_back(v);
      }
    }
  }

  std::vector<uint32_t> steps;
  std::vector<uint32_t> queue;
};

}  // namespace

Network::Network(const Graph& graph, const Census& census, Dealing dealing)
    : leaf_steps(census.has_leaves ? 2 : 0),
      unreachable_distance(census.unreachable_distance.value_or(0)) {
  auto places = Filled<uint32_t>(graph.vertex_count());
  for (uint32_t place = 0; place < census.vertices.size(); ++place) {
    places[census.vertices[place]] = place;
  }
  MakeRoom(neighbors.values, 2 * graph.edge_count());
  MakeRoom(neighbors.starts, census.vertices.size());
  for (const VertexId u : census.vertices) {
    for (const VertexId v : graph.neighbors(u)) {
      neighbors.values.push_back(places[v]);
    }
    neighbors.EndRow();
  }

  std::vector<Rank> ranks = Filled(graph.item_count(), kNone);
  for (Rank rank = 0; rank < census.frequent_count; ++rank) {
    ranks[census.items[rank]] = rank;
  }
  holders = Rows<uint32_t>::Group(census.frequent_count, [&](auto add) {
    for (uint32_t place = 0; place < census.vertices.size(); ++place) {
      const VertexId v = census.vertices[place];
      for (const ItemId item : graph.items(dealing.empty() ? v : dealing[v])) {
        if (ranks[item] != kNone) add(ranks[item], place);
      }
    }
  });
}

void SumDistancesPlainly(const Network& network, Matrix& sums,
                         SearchContext& context) {
  WorkerLocal<PlainSearch> searches;
  ParallelFor(sums.size(), [&](size_t y) {
    if (context.stopped()) return;
    PlainSearch& search = searches.Get();
    search.From(network.holders[y], network.neighbors);
    for (size_t x = 0; x < sums.size(); ++x) {
      uint64_t steps = 0;
      uint64_t reached = 0;
      for (const uint32_t v : network.holders[x]) {
        steps += search.steps[v] != kNone ? search.steps[v] : 0;
        reached += search.steps[v] != kNone ? 1 : 0;
      }
      const uint64_t missed = network.holders[x].size() - reached;
      sums[x][y] = static_cast<double>(steps) +
                   static_cast<double>(reached) * network.leaf_steps +
                   static_cast<double>(missed) * network.unreachable_distance;
    }
    sums[y][y] = 0;
    context.AddProgress(kDistanceWork / sums.size());
  });
}

Matrix BothWays(const Matrix& sums, const SearchContext& context) {
  // A band of rows reads whole cache lines of each column.
  constexpr size_t kBand = 16;
  Matrix both(sums.size());
  ParallelFor((sums.size() + kBand - 1) / kBand, [&](size_t band) {
    if (context.stopped()) return;
    const size_t end = std::min((band + 1) * kBand, sums.size());
    for (size_t y = 0; y < sums.size(); ++y) {
      for (size_t x = band * kBand; x < end; ++x) {
        both[x][y] = sums[x][y] + sums[y][x];
      }
    }
  });
  return both;
}

double DistanceMemory(size_t vertex_count, size_t item_count) {
  // Two matrices, and at each vertex a bit of each search in about ten arrays.
  const auto items = static_cast<double>(item_count);
  return 2 * sizeof(double) * items * items +
         10 * std::clamp(items / 4, 8.0, 64.0) *
             static_cast<double>(vertex_count);
}

}  // namespace lode::cohesion
