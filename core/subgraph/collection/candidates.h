// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_CANDIDATES_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_CANDIDATES_H_

#include <cstdint>
#include <span>

#include "core/pattern/min_code.h"
#include "core/pattern/options.h"
#include "core/subgraph/collection/node.h"

namespace lode::subgraph {

// Decides by which edges a node can grow. For one thread.
class CandidateMaker {
 public:
  CandidateMaker(const RankedGraph& graph, const PatternOptions& options)
      : graph_(graph), options_(options) {}

  // These two give the node its candidates, and set inheritance() for its list.
  void MakeForRoot(Node& node);
  // `tester` has just found its code least. False if it has nothing to try.
  bool MakeForChild(Node& node, CodeTester& tester);

  // Once its list is filled: gives the node its children.
  void ChooseChildren(Node& node) const;

  Inheritance& inheritance() { return inheritance_; }

 private:
  uint32_t AddForward(Node& node, uint32_t from, uint32_t type,
                      const Bounds& bounds) const;
  uint32_t AddBackward(Node& node, const Growth& growth, uint32_t type,
                       const Bounds& bounds) const;
  void ListSurroundings(const Node& node);
  void ListAllTypes(const Node& node);
  void AddArrivals(Node& node, const Bounds& bounds);

  const RankedGraph& graph_;
  const PatternOptions& options_;
  Inheritance inheritance_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_CANDIDATES_H_
