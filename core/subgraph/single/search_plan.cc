#include "core/subgraph/single/search_plan.h"

#include <algorithm>
#include <tuple>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

constexpr uint32_t kUnplanned = ~uint32_t{0};

bool AreTwins(const WorkingDomains& domains, uint32_t u, uint32_t v) {
  using Neighbor = WorkingDomains::Neighbor;
  return domains.owner(u) == domains.owner(v) &&
         std::ranges::all_of(domains.neighbors(u), [&](const Neighbor& own) {
           const uint32_t wanted = own.vertex == v ? u : own.vertex;
           return std::ranges::any_of(
               domains.neighbors(v), [&](const Neighbor& other) {
                 return other.vertex == wanted && other.type == own.type;
               });
         });
}

}  // namespace

void SearchPlan::Make(const RankedGraph& graph, const WorkingDomains& domains,
                      uint32_t root) {
  Afford();
  version = 0;
  steps.clear();
  FindCore(domains, root);
  const auto urgency = [&](uint32_t u) {
    return std::tuple(vertices_[u].core_degree, domains.neighbors(u).size(),
                      ~domains.set(u).count);
  };
  for (uint32_t next = root; next != kUnplanned;) {
    AddStep(graph, domains, next);
    if (next == root || vertices_[next].core_degree > 0)
      core_size = steps.size();
    if (next == root || domains.neighbors(next).size() > 1)
      first_leaf = steps.size();
    next = kUnplanned;
    for (uint32_t u = 0; u < vertices_.size(); ++u) {
      if (!vertices_[u].is_reached || vertices_[u].step != kUnplanned) continue;
      if (next == kUnplanned || urgency(u) > urgency(next)) next = u;
    }
  }
  if (steps.size() <= kMostSteps) Relate(graph, domains);
  version = domains.version();
}

void SearchPlan::FindCore(const WorkingDomains& domains, uint32_t root) {
  const Pattern& pattern = domains.pattern();
  vertices_.assign(pattern.size(), {kUnplanned, 0, false});
  if (pattern.edges.size() < pattern.size()) return;
  for (uint32_t u = 0; u < pattern.size(); ++u)
    vertices_[u].core_degree = domains.neighbors(u).size();
  for (uint32_t start = 0; start < pattern.size(); ++start) {
    for (uint32_t u = start; u != root && vertices_[u].core_degree == 1;) {
      vertices_[u].core_degree = 0;
      u = std::ranges::find_if(domains.neighbors(u), [&](const auto& neighbor) {
            return vertices_[neighbor.vertex].core_degree > 0;
          })->vertex;
      --vertices_[u].core_degree;
    }
  }
}

void SearchPlan::AddStep(const RankedGraph& graph,
                         const WorkingDomains& domains, uint32_t u) {
  const auto number = static_cast<uint32_t>(steps.size());
  Step step = {.domain = domains.words(u),
               .start = domains.set(u).start,
               .bit = Steps{1} << (number % 64),
               .number = number,
               .vertex = u,
               .owner = domains.owner(u)};
  for (const auto [x, type] : domains.neighbors(u)) {
    vertices_[x].is_reached = true;
    if (vertices_[x].step == kUnplanned) continue;
    step.arcs = graph.by_type[graph.reverses[type]];
    step.anchor = vertices_[x].step;
  }
  vertices_[u].step = number;
  steps.push_back(step);
}

void SearchPlan::Relate(const RankedGraph& graph,
                        const WorkingDomains& domains) {
  const std::vector<uint32_t>& labels = domains.pattern().labels;
  links.Clear();
  for (Step& step : steps) {
    for (const auto [x, type] : domains.neighbors(step.vertex)) {
      const uint32_t other = vertices_[x].step;
      step.neighbors |= steps[other].bit;
      if (std::max(step.number, other) < core_size)
        links.values.push_back({graph.by_type[type], other});
    }
    if (step.number < core_size) links.EndRow();
    for (const Step& other : steps) {
      if (labels[other.vertex] != labels[step.vertex]) continue;
      // The graph has no loops.
      step.rivals |= other.bit & ~step.neighbors & ~step.bit;
      if (other.number > 0 && other.number < step.number &&
          AreTwins(domains, step.vertex, other.vertex))
        step.twin = other.bit;
    }
  }
}

}  // namespace lode::subgraph
