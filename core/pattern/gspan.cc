#include "core/pattern/gspan.h"

#include <algorithm>
#include <atomic>

#include <absl/cleanup/cleanup.h>
#include <absl/container/flat_hash_map.h>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/pattern/growths.h"
#include "core/pattern/min_code.h"
#include "core/search/branch.h"
#include "core/search/memory.h"
#include "core/search/parallel.h"

namespace lode::subgraph {
namespace {

// An occurrence of a grown pattern.
struct Step {
  uint32_t parent;
  uint32_t target;
};

struct Child {
  Growth growth;
  uint32_t support = 0;
  std::vector<Step> steps;
};

class Gspan {
 public:
  Gspan(const RankedGraph& graph, const PatternOptions& options,
        SearchContext& context, ListedVisitor& visitor)
      : graph_(graph),
        options_(options),
        context_(context),
        visitor_(visitor),
        budget_(context.options().memory_bytes) {}

  // False if memory ran out.
  bool Run() {
    Branch(context_).Explore(
        graph_.label_count(),
        [&](size_t label) { return 4096 + graph_.holders[label].size(); },
        [&](size_t label, Branch& branch) {
          const std::span<const uint32_t> all = graph_.holders[label];
          Afford(all.size_bytes());
          const Listed vertex = {{{static_cast<uint32_t>(label)}, {}},
                                 graph_.label_supports[label],
                                 {all.begin(), all.end()}};

          if (visitor_.Wants(vertex.support))
            Visit(branch, vertex, Bounds::None());
        });
    return !overflowed_;
  }

 private:
  struct Scratch {
    Scratch(const RankedGraph& graph, const SearchContext& context)
        : tester(context), marks(Filled<uint32_t>(graph.labels.size())) {}

    CodeTester tester;
    std::vector<uint32_t> marks;  // By data vertex; all zero between uses.
  };

  bool Reserve(MemoryBudget::Claim& claim, uint64_t bytes) {
    if (claim.Resize(bytes)) return true;
    overflowed_ = true;
    context_.Stop(StopReason::kFailed);
    return false;
  }

  uint32_t Support(const Listed& parent, const Child& child) {
    if (graph_.is_collection) {
      uint32_t support = 0;
      uint32_t last = ~uint32_t{0};
      for (const Step& step : child.steps) {
        const uint32_t graph = graph_.graphs[step.target];
        support += std::exchange(last, graph) != graph ? 1 : 0;
      }
      return support;
    }
    std::vector<uint32_t>& marks = scratch_.Get(graph_, context_).marks;
    uint32_t least = ~uint32_t{0};
    for (uint32_t u = 0; u <= parent.pattern.size() && !context_.stopped();
         ++u) {
      const auto image = [&](const Step& step) {
        return u < parent.pattern.size() ? parent[step.parent][u] : step.target;
      };
      uint32_t distinct = 0;
      for (const Step& step : child.steps)
        distinct += 1 - std::exchange(marks[image(step)], 1);
      for (const Step& step : child.steps) marks[image(step)] = 0;
      least = std::min(least, distinct);
    }
    return least;
  }

  // Those of `growths` that reach `min_support`.
  std::vector<Child> Scan(const Listed& listed,
                          const std::vector<Growth>& growths,
                          uint64_t min_support, MemoryBudget::Claim& claim) {
    std::vector<Child> children;
    absl::flat_hash_map<Growth, size_t> places;
    std::vector<uint32_t> sources;
    for (const Growth& growth : growths) {
      Afford();
      places[growth] = children.size();
      children.push_back({growth});
      if (std::ranges::count(sources, growth.edge.from) == 0)
        sources.push_back(growth.edge.from);
    }
    const uint32_t size = listed.pattern.size();
    std::vector<uint32_t>& marks = scratch_.Get(graph_, context_).marks;
    constexpr uint64_t kStepsPerClaim = 4096;
    uint64_t step_count = 0;
    uint64_t claimed = 0;
    for (uint32_t i = 0;
         i < listed.count() && !growths.empty() && !context_.stopped(); ++i) {
      for (uint32_t u = 0; u < size; ++u) marks[listed[i][u]] = size - u;
      const absl::Cleanup unmark = [&] {
        for (const uint32_t v : listed[i]) marks[v] = 0;
      };
      for (const uint32_t u : sources) {
        for (const Arc& arc : graph_.arcs[listed[i][u]]) {
          const EdgeType& type = graph_.types[arc.type];
          const auto place = places.find(
              Growth{{u, size - marks[arc.target], type.label}, type.to});
          if (place == places.end()) continue;
          Append(children[place->second].steps, {i, arc.target});
          ++step_count;
        }
      }
      if (step_count < claimed) continue;
      claimed = step_count + kStepsPerClaim;
      Reserve(claim, 2 * sizeof(Step) * claimed);
    }
    std::erase_if(children, [&](Child& child) {
      if (child.steps.size() >= min_support)
        child.support = Support(listed, child);
      return child.support < min_support;
    });
    return children;
  }

  void Visit(Branch& branch, const Listed& listed, const Bounds& bounds) {
    const std::vector<Growth> growths =
        RightmostGrowths(graph_, listed.pattern, bounds, options_);
    MemoryBudget::Claim claim(budget_);
    if (branch.owned()) {
      visitor_.Visit(listed, [&](uint64_t support) {
        const auto has_one = [&](const std::vector<Growth>& some) {
          return !Scan(listed, some, support, claim).empty();
        };
        return has_one(AllGrowths(graph_, listed.pattern, options_)) ||
               has_one(Reciprocations(graph_, listed.pattern, options_));
      });
    }
    const std::vector<Child> children =
        Scan(listed, growths, graph_.min_support, claim);
    branch.Explore(
        children.size(),
        [&](size_t i) { return 256 + 64 * children[i].steps.size(); },
        [&](size_t i, Branch& below) {
          VisitChild(below, listed, children[i]);
        });
  }

  void VisitChild(Branch& branch, const Listed& parent, const Child& child) {
    if (!visitor_.Wants(child.support)) return;
    Listed listed = {parent.pattern, child.support, {}};
    listed.pattern.Grow(child.growth);
    if (branch.owned() && branch.has_all()) context_.AddCandidates(1);
    CodeTester& tester = scratch_.Get(graph_, context_).tester;
    if (!tester.IsLeast(listed.pattern)) return;

    const size_t image_count = child.steps.size() * listed.pattern.size();
    MemoryBudget::Claim claim(budget_);
    // An occurrence's number has 32 bits.
    const bool is_countable = child.steps.size() < ~uint32_t{0};
    if (!Reserve(claim, is_countable ? image_count * sizeof(uint32_t)
                                     : uint64_t{1} << 60))
      return;
    MakeRoom(listed.images, image_count);
    for (const Step& step : child.steps) {
      if (context_.stopped()) return;
      for (const uint32_t v : parent[step.parent]) listed.images.push_back(v);
      if (child.growth.edge.is_forward()) listed.images.push_back(step.target);
    }
    Visit(branch, listed, tester.BoundsBy(options_.extension));
  }

  const RankedGraph& graph_;
  const PatternOptions& options_;
  SearchContext& context_;
  ListedVisitor& visitor_;
  MemoryBudget budget_;
  std::atomic<bool> overflowed_ = false;
  WorkerLocal<Scratch> scratch_;
};

}  // namespace

absl::Status WalkByGspan(const RankedGraph& graph,
                         const PatternOptions& options, SearchContext& context,
                         ListedVisitor& visitor, std::string_view advice) {
  if (Gspan(graph, options, context, visitor).Run()) return absl::OkStatus();
  return Error(
      absl::StatusCode::kResourceExhausted,
      "the occurrences pass the {} that a job may take; lower `max_edges`, "
      "raise `min_support`, or {}",
      Bytes(static_cast<double>(context.options().memory_bytes)), advice);
}

}  // namespace lode::subgraph
