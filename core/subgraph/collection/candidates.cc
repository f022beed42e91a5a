#include "core/subgraph/collection/candidates.h"

#include <algorithm>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

uint32_t AddCandidate(Node& node, const Growth& growth, uint32_t type,
                      bool is_tried) {
  node.list.candidates().push_back({growth, type, is_tried, 0, ~uint32_t{0}});
  return node.list.candidates().size() - 1;
}

// It never shrinks, so that a child's cost need not grow with the table.
template <typename T>
void Widen(std::vector<T>& table, size_t size) {
  if (table.size() >= size) return;
  MakeRoom(table, size - table.size());
  table.resize(size);
}

}  // namespace

// This and AddForward() give 0 if no descendant can have that edge.
uint32_t CandidateMaker::AddBackward(Node& node, const Growth& growth,
                                     uint32_t type,
                                     const Bounds& bounds) const {
  return bounds.Allows(node.pattern, growth) &&
                 options_.HasRoom(node.pattern, /*new_vertex=*/false,
                                  growth.edge.label)
             ? AddCandidate(node, growth, type, true)
             : 0;
}

uint32_t CandidateMaker::AddForward(Node& node, uint32_t from, uint32_t type,
                                    const Bounds& bounds) const {
  const EdgeType& edge = graph_.types[type];
  const ForwardKey key = KeyOf(edge.label, edge.to);
  if (key < bounds.lasting[from] ||
      !options_.HasRoom(node.pattern, /*new_vertex=*/true, edge.label))
    return 0;
  return AddCandidate(node, {{from, node.pattern.size(), edge.label}, edge.to},
                      type, key >= bounds.forward[from]);
}

void CandidateMaker::ListAllTypes(const Node& node) {
  for (const uint32_t type : graph_.TypesFrom(node.pattern.labels.back()))
    inheritance_.types.push_back(type);
}

// Where labels are many, a child meets few of the edges that could be there.
void CandidateMaker::ListSurroundings(const Node& node) {
  constexpr size_t kWorthSurvey = 64;
  const Occurrences& list = node.parent->list;
  const Candidate& taken = list.candidates()[node.place];
  if (list.is_all_legs() &&
      list.candidates().size() +
              graph_.TypesFrom(node.pattern.labels.back()).size() >
          kWorthSurvey + taken.support)
    return list.legs().Survey(node.place, graph_, inheritance_);
  inheritance_.siblings.clear();
  inheritance_.types.clear();
  for (uint32_t place = 1; place < list.candidates().size(); ++place)
    inheritance_.siblings.push_back(place);
  if (taken.growth.edge.is_forward()) ListAllTypes(node);
}

void CandidateMaker::AddArrivals(Node& node, const Bounds& bounds) {
  const uint32_t last = node.pattern.size() - 1;
  inheritance_.first_type = graph_.first_types[node.pattern.labels[last]];
  Widen(inheritance_.arrivals,
        graph_.TypesFrom(node.pattern.labels[last]).size());
  for (const uint32_t type : inheritance_.types) {
    inheritance_.arrivals[type - inheritance_.first_type] =
        graph_.Earlier(type) < node.first_type
            ? 0
            : AddForward(node, last, type, bounds);
  }
}

// A pattern is no more frequent than its parts, so the node can grow, away
// from its new vertex, only as its parent could.
bool CandidateMaker::MakeForChild(Node& node, CodeTester& tester) {
  const Node& parent = *node.parent;
  const Candidate& taken = parent.list.candidates()[node.place];
  node.list.candidates().assign(1, {});
  if (!options_.HasRoom(node.pattern, /*new_vertex=*/false)) return false;
  const Bounds& bounds = tester.BoundsBy(options_.extension);
  const PatternEdge& step = taken.growth.edge;
  std::vector<Inheritance::Fate>& fates = inheritance_.fates;
  ListSurroundings(node);
  Widen(fates, parent.list.candidates().size());
  for (const uint32_t i : inheritance_.siblings) {
    fates[i] = {0, 0};
    const Candidate& sibling = parent.list.candidates()[i];
    const PatternEdge& edge = sibling.growth.edge;
    if (!parent.MayBeFrequent(sibling, graph_.min_support)) continue;
    if (!edge.is_forward()) {
      if (step.is_forward() || edge.to <= step.to) continue;
      fates[i][Inheritance::kMeeting] =
          AddBackward(node, sibling.growth, sibling.type, bounds);
    } else if (!step.is_forward() || edge.from < step.from ||
               (edge.from == step.from && sibling.type >= taken.type)) {
      fates[i][Inheritance::kApart] =
          AddForward(node, edge.from, sibling.type, bounds);
      if (step.is_forward() && edge.from < step.from &&
          sibling.growth.to_label == taken.growth.to_label) {
        const Growth closing = {{step.to, edge.from, Reversed(edge.label)},
                                node.pattern.labels[edge.from]};
        fates[i][Inheritance::kMeeting] =
            AddBackward(node, closing, graph_.reverses[sibling.type], bounds);
      }
    }
  }
  if (step.is_forward()) AddArrivals(node, bounds);
  return std::ranges::any_of(node.list.candidates(), &Candidate::is_tried);
}

void CandidateMaker::MakeForRoot(Node& node) {
  node.list.candidates().assign(1, {});
  inheritance_.types.clear();
  ListAllTypes(node);
  AddArrivals(node, Bounds::None());
}

void CandidateMaker::ChooseChildren(Node& node) const {
  const std::vector<Candidate>& candidates = node.list.candidates();
  node.children.clear();
  for (uint32_t place = 1; place < candidates.size(); ++place) {
    if (candidates[place].is_tried &&
        node.MayBeFrequent(candidates[place], graph_.min_support))
      node.children.push_back(place);
  }
}

}  // namespace lode::subgraph
