#include "core/sharing/unfolder.h"

#include <algorithm>

#include "base/afford.h"
#include "core/sharing/item_lists.h"
#include "core/sharing/word_sets.h"

namespace lode::sharing {

Unfolder::Unfolder(const Graph& graph)
    : graph_(graph), seen_(Filled<uint64_t>(WordsFor(graph.vertex_count()))) {}

Iss& Unfolder::MakeIss(Describe describe) {
  const Finding& finding = Fill(describe);
  iss_.items = finding.items;
  Unfold(finding.components[0], iss_);
  return iss_;
}

IssSet& Unfolder::MakeIssSet(Describe describe) {
  const Finding& finding = Fill(describe);
  set_.items = finding.items;
  Afford(finding.components.size() * sizeof(Iss));
  set_.subgraphs.resize(finding.components.size());
  for (size_t i = 0; i < set_.subgraphs.size(); ++i) {
    Unfold(finding.components[i], set_.subgraphs[i]);
    FindOwnItems(set_.items.size(), set_.subgraphs[i]);
  }
  set_.SortSubgraphs();
  return set_;
}

const Finding& Unfolder::Fill(Describe describe) {
  finding_.items.clear();
  finding_.components.Clear();
  describe(finding_);
  std::ranges::sort(finding_.items);
  return finding_;
}

void Unfolder::Unfold(std::span<const Origin* const> origins, Iss& iss) {
  iss.vertices.clear();
  iss.edge_count = 0;
  MakeRoom(pending_, origins.size());
  pending_.assign(origins.begin(), origins.end());
  while (!pending_.empty()) {
    const Origin* origin = pending_.back();
    pending_.pop_back();
    for (; !origin->is_leaf(); origin = origin->left) {
      Append(pending_, origin->right);
    }
    if (origin->u != origin->v) ++iss.edge_count;
    for (const VertexId v : {origin->u, origin->v}) {
      if ((seen_[v / 64] >> (v % 64) & 1) != 0) continue;
      AddBit(seen_, v);
      Append(iss.vertices, v);
    }
  }
  // For all but a few, the bits give their order sooner than a sort.
  if (16 * iss.vertices.size() < seen_.size()) {
    std::ranges::sort(iss.vertices);
  } else {
    VertexId* next = iss.vertices.data();
    ForEachBit(seen_, [&](size_t v) { *next++ = static_cast<VertexId>(v); });
  }
  for (const VertexId v : iss.vertices) seen_[v / 64] = 0;
}

// The search dropped items too rare for a whole set, so they are looked up.
void Unfolder::FindOwnItems(size_t known_count, Iss& iss) const {
  const std::span<const ItemId> first = graph_.items(iss.vertices.front());
  Afford(first.size_bytes());
  iss.items.assign(first.begin(), first.end());
  for (const VertexId v : std::span(iss.vertices).subspan(1)) {
    if (iss.items.size() == known_count) break;
    KeepCommon(iss.items, graph_.items(v));
  }
}

}  // namespace lode::sharing
