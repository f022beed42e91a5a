// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_UNFOLDER_H_
#define LODE_CORE_SHARING_UNFOLDER_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/sharing/iss.h"
#include "core/sharing/search.h"

namespace lode::sharing {

// Turns links back into the graph's vertices and edges. For one thread. What it
// makes is valid until it makes the next.
class Unfolder {
 public:
  explicit Unfolder(const Graph& graph);

  Iss& MakeIss(Describe describe);
  IssSet& MakeIssSet(Describe describe);

 private:
  const Finding& Fill(Describe describe);
  void Unfold(std::span<const Origin* const> origins, Iss& iss);
  void FindOwnItems(size_t known_count, Iss& iss) const;

  const Graph& graph_;
  std::vector<uint64_t> seen_;  // A bit by vertex; all zero between calls.
  std::vector<const Origin*> pending_;
  Finding finding_;
  Iss iss_;
  IssSet set_;
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_UNFOLDER_H_
