#include "core/subgraph/single/focus_tree.h"

#include <algorithm>
#include <optional>
#include <utility>

#include <absl/container/flat_hash_set.h>

#include "base/afford.h"
#include "core/pattern/growths.h"

namespace lode::subgraph {
namespace {

// Without one of its two or more edges, and without an end that this leaves
// alone. None if it falls apart.
std::optional<Pattern> Without(Pattern pattern, size_t place) {
  const PatternEdge gone = pattern.edges[place];
  pattern.edges.erase(pattern.edges.begin() + static_cast<ptrdiff_t>(place));
  for (const uint32_t end : {gone.from, gone.to}) {
    if (std::ranges::any_of(pattern.edges, [&](const PatternEdge& edge) {
          return edge.from == end || edge.to == end;
        }))
      continue;
    pattern.labels.erase(pattern.labels.begin() + end);
    for (PatternEdge& edge : pattern.edges) {
      edge.from -= edge.from > end ? 1 : 0;
      edge.to -= edge.to > end ? 1 : 0;
    }
    return pattern;
  }
  if (!IsWellFormed(pattern)) return std::nullopt;
  return pattern;
}

}  // namespace

std::vector<Pattern> FocusTree::Roots(
    absl::FunctionRef<bool(const Pattern&)> is_frequent) {
  std::vector<Pattern> roots;
  std::optional<Pattern> ranked = graph_.Rank(options_.containing[0]);
  if (!ranked) return roots;
  absl::flat_hash_set<Pattern> tried;
  for (std::vector<Pattern> open = {*ranked}; !open.empty();) {
    Pattern code = std::move(open.back());
    open.pop_back();
    tester_.Canonicalize(code);
    if (context_.stopped()) break;
    MakeRoomInTable(tried);
    if (!tried.insert(code).second || !is_frequent(code)) continue;
    for (const Growth& growth : Reciprocations(graph_, code, options_))
      Append(open, Grown(code, growth));
    Append(roots, std::move(code));
  }
  return roots;
}

void FocusTree::DropRepeats(const Pattern& parent,
                            std::vector<Growth>& growths) {
  absl::flat_hash_set<Pattern> codes;
  std::erase_if(growths, [&](const Growth& growth) {
    Pattern grown = parent;
    grown.Grow(growth);
    tester_.Canonicalize(grown);
    MakeRoomInTable(codes);
    return !codes.insert(std::move(grown)).second;
  });
}

bool FocusTree::IsParent(const Pattern& parent, const Pattern& grown) {
  Pattern code = grown;
  const std::span<const uint32_t> origins = tester_.Canonicalize(code);
  if (context_.stopped()) return false;
  const std::span<const uint32_t> orbits = tester_.Orbits();
  std::vector<uint32_t> lowest(code.size(), code.size());
  for (uint32_t u = 0; u < code.size(); ++u)
    lowest[orbits[u]] = std::min(lowest[orbits[u]], origins[u]);
  orbits_.resize(code.size());
  for (uint32_t u = 0; u < code.size(); ++u)
    orbits_[origins[u]] = lowest[orbits[u]];

  if (parent.edges.empty()) return true;
  for (size_t place = code.edges.size(); place-- > 0;) {
    std::optional<Pattern> part = Without(code, place);
    if (!part || !check_.Has(*part, 0)) continue;
    Pattern own = parent;
    tester_.Canonicalize(own);
    tester_.Canonicalize(*part);
    return own == *part;
  }
  return false;
}

}  // namespace lode::subgraph
