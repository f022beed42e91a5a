#include "core/subgraph/single/walk.h"

#include <algorithm>
#include <atomic>
#include <memory>
#include <optional>

#include <fmt/format.h>

#include "base/words.h"
#include "core/search/memory.h"
#include "core/search/overseer.h"
#include "core/subgraph/single/tree.h"

namespace lode::subgraph {
namespace {

class Walk {
 public:
  Walk(const RankedGraph& graph, const PatternOptions& options,
       bool exact_support, SearchContext& context, PatternVisitor& visitor)
      : graph_(graph),
        options_(options),
        context_(context),
        visitor_(visitor),
        budget_(context.options().memory_bytes / 4),
        tree_(graph, options, exact_support, context, visitor),
        top_(tree_.Top()) {}

  void DepthFirst() {
    Branch root(context_);
    Descend(root, *top_, 0);
  }

  // In one pass for each size, so that a search that is stopped has the small
  // patterns, and a top has a floor before it meets large ones. Nodes stay from
  // pass to pass if there is room, and are made again if not.
  void BySize() {
    const size_t first_edges =
        options_.containing.empty() ? 0 : options_.containing[0].edges.size();
    const SearchOptions& search = context_.options();
    uint64_t work_left = SearchContext::kAllWork;
    // A checkpoint may have some passes, and a part of the next.
    bool may_be_resumed = search.checkpoint != nullptr;
    for (size_t depth = 0; !context_.stopped(); ++depth) {
      const size_t edges = first_edges + depth;
      if (edges > 0) {
        context_.SetStage(fmt::format("patterns of {}{}",
                                      Counted(edges, "edge"),
                                      graph_.is_directed ? " or more" : ""));
      }
      // The sizes to come are unknown, so each gets a part of what is left.
      const uint64_t work = edges == options_.max_edges ? work_left
                            : depth == 0                ? work_left / 1024
                                                        : work_left / 4;
      work_left -= work;
      pass_ = depth;
      has_more_ = false;
      bool is_complete = false;
      const uint64_t candidates_before = Candidates();
      Branch pass(context_, work, /*key=*/depth + 1);
      const bool is_fresh = pass.has_all() && !may_be_resumed;
      pass.Explore(
          1, [](size_t) { return 0; },
          [&](size_t, Branch& root) {
            Descend(root, *top_, 0);
            is_complete = is_fresh;
            may_be_resumed = false;
          });
      // Of a pass that began at a bookmark, just the candidates are known.
      const bool was_empty = depth > 0 && search.overseer != nullptr &&
                             search.shard.count == 1 &&
                             Candidates() == candidates_before;
      if ((is_complete && !has_more_) || was_empty ||
          edges >= options_.max_edges)
        return;
    }
  }

 private:
  using Node = PatternTree::Node;
  using Child = PatternTree::Child;

  bool Reports(size_t depth) const { return !pass_ || *pass_ == depth; }

  // With those before the job's bookmarks.
  uint64_t Candidates() const {
    const Overseer* const overseer = context_.options().overseer;
    return context_.candidates() +
           (overseer == nullptr ? 0 : overseer->earlier_candidates());
  }

  // `depth` is that of the children.
  void Descend(Branch& branch, Node& node, size_t depth) {
    branch.Explore(
        node.children.size(), [&](size_t i) { return node.children[i].cost; },
        [&](size_t i, Branch& below) {
          if (!node.children[i].is_spent)
            Enter(below, node, node.children[i], depth);
        });
  }

  void Enter(Branch& branch, const Node& parent, Child& child, size_t depth) {
    if (child.node == nullptr) {
      const bool is_reported = Reports(depth) && branch.owned();
      if (is_reported && branch.has_all() && depth > 0)
        context_.AddCandidates(1);
      child.node = tree_.Make(parent, child.growth, is_reported);
    }
    Node* const node = child.node.get();
    if (node == nullptr || node->support < visitor_.LeastSupport()) {
      child.is_spent = true;
    } else {
      Visit(branch, *node, depth);
      // A pause can leave a part of its own report to be done.
      child.is_spent = pass_ && !(Reports(depth) && visitor_.explores()) &&
                       std::ranges::all_of(node->children, &Child::is_spent);
    }
    if (child.is_spent || !pass_ || !HasRoomFor(*node)) child.node.reset();
  }

  void Visit(Branch& branch, Node& node, size_t depth) {
    if (pass_ == depth && !node.children.empty() && !has_more_)
      has_more_ = true;
    const auto report = [&](Branch& own) {
      if (Reports(depth)) visitor_.Report(node, own, tree_.counter());
    };
    const auto descend = [&](Branch& own) {
      if (pass_ != depth) Descend(own, node, depth + 1);
    };
    if (!visitor_.explores()) {
      if (branch.owned()) report(branch);
      return descend(branch);
    }
    constexpr uint64_t kReportCost = 4096;
    uint64_t below = 0;
    for (const Child& child : node.children) below += child.cost;
    branch.Explore(
        node.children.empty() ? 1 : 2,
        [&](size_t i) { return i == 0 ? kReportCost : below; },
        [&](size_t i, Branch& own) { i == 0 ? report(own) : descend(own); });
  }

  bool HasRoomFor(Node& node) {
    return node.claim || node.claim.emplace(budget_).Resize(node.bytes());
  }

  const RankedGraph& graph_;
  const PatternOptions& options_;
  SearchContext& context_;
  PatternVisitor& visitor_;
  alignas(128) MemoryBudget budget_;  // Apart, as all threads write to it.
  alignas(128) PatternTree tree_;
  const std::unique_ptr<Node> top_;
  std::optional<size_t> pass_;          // The one depth that is reported.
  std::atomic<bool> has_more_ = false;  // A node of that depth has children.
};

}  // namespace

void WalkSingleGraph(const RankedGraph& graph, const PatternOptions& options,
                     bool exact_support, SearchContext& context,
                     PatternVisitor& visitor) {
  Walk walk(graph, options, exact_support, context, visitor);
  // A sample or a piece is of one tree.
  if (context.options().sampler != nullptr || context.options().is_piece) {
    walk.DepthFirst();
  } else {
    walk.BySize();
  }
}

}  // namespace lode::subgraph
