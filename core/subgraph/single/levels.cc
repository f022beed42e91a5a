#include "core/subgraph/single/levels.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "base/afford.h"
#include "base/mutex.h"
#include "base/status.h"
#include "base/words.h"
#include "core/pattern/focus.h"
#include "core/pattern/growths.h"
#include "core/search/parallel.h"
#include "core/search/sampler.h"
#include "core/subgraph/single/shard_group.h"

namespace lode::subgraph {
namespace {

// The pattern without an edge, and without an end that this leaves alone (of a
// single edge, the first).
// `kept` gets the old number of each vertex. False if it falls apart.
bool Without(const Pattern& whole, size_t place, Pattern& part,
             std::vector<uint32_t>& kept) {
  constexpr uint32_t kNone = ~uint32_t{0};
  part.labels.clear();
  part.edges.clear();
  kept.clear();
  std::vector<uint32_t> numbers(whole.size(), kNone);
  const auto number = [&](uint32_t u) {
    if (numbers[u] == kNone) {
      numbers[u] = part.size();
      part.labels.push_back(whole.labels[u]);
      kept.push_back(u);
    }
    return numbers[u];
  };
  number(whole.edges.size() == 1 ? whole.edges[0].to
                                 : whole.edges[place == 0 ? 1 : 0].from);
  for (size_t next = 0; next < kept.size(); ++next) {
    for (size_t i = 0; i < whole.edges.size(); ++i) {
      const PatternEdge& edge = whole.edges[i];
      if (i == place || (edge.from != kept[next] && edge.to != kept[next]))
        continue;
      const uint32_t other = number(edge.from + edge.to - kept[next]);
      if (other > next)
        part.edges.push_back(
            {static_cast<uint32_t>(next), other,
             edge.from == kept[next] ? edge.label : Reversed(edge.label)});
    }
  }
  return part.edges.size() + 1 == whole.edges.size();
}

class LevelSearch {
 public:
  LevelSearch(const RankedGraph& graph, const PatternOptions& options,
              bool exact_support, SearchContext& context, LevelVisitor& visitor)
      : graph_(graph),
        options_(options),
        exact_support_(exact_support),
        context_(context),
        group_(context.options().shard),
        visitor_(visitor) {}

  // False if memory ran out.
  bool Run() {
    if (is_focused()) {
      TryFocus();
    } else {
      ParallelFor(graph_.label_count(),
                  [&](size_t label) { TryVertex(label); });
    }
    uint64_t work_left = SearchContext::kAllWork;
    while (TakeNextLevel()) {
      const size_t edges = level_[0]->pattern.edges.size();
      context_.SetStage(fmt::format("patterns of {}{}",
                                    Counted(edges + 1, "edge"),
                                    graph_.is_directed ? " or more" : ""));
      // The sizes to come are unknown, so each gets a part of what is left.
      const uint64_t work =
          edges + 1 == options_.max_edges ? work_left : work_left / 4;
      work_left -= work;
      const std::vector<Frequent*> parents = ChooseParents(edges);
      ParallelFor(parents.size(), [&](size_t i) {
        if (context_.stopped()) return;
        const Sampler::Scope weighed(sampler_, parents[i]->child_weight);
        Grow(*parents[i]);
        context_.AddProgress(work / parents.size());
      });
      const bool saw_all = group_.has_all() &&
                           options_.extension != Extension::kHalfPath &&
                           visitor_.LeastSupport() == graph_.min_support;
      ParallelFor(level_.size(), [&](size_t i) {
        const Sampler::Scope weighed(sampler_, level_[i]->weight);
        if (!context_.stopped())
          visitor_.Leave(*level_[i], saw_all, Space().counter);
      });
    }
    return !overflowed_;
  }

 private:
  struct Workspace {
    Workspace(const RankedGraph& graph, const PatternOptions& options,
              const SearchContext& context)
        : tester(context),
          counter(graph, context),
          focus(graph, options, context) {}

    CodeTester tester;
    ImageCounter counter;
    FocusCheck focus;
    Pattern candidate;
    Pattern part;
    std::vector<uint32_t> kept;
    std::vector<Frequent*> parts;
  };

  Workspace& Space() { return spaces_.Get(graph_, options_, context_); }

  // Then the levels have just the patterns that contain the first of the
  // options' `containing`. Those grow from it by an edge anywhere, and form no
  // tree of codes that shards could part; so each shard grows all.
  bool is_focused() const { return !options_.containing.empty(); }

  uint64_t CostOf(const Frequent& parent) {
    return uint64_t{parent.support} * (1 + GrowthsOf(parent).size());
  }

  std::vector<Frequent*> TakeParents() {
    if (!is_focused()) {
      return group_.Take(
          level_, [this](const Frequent& parent) { return CostOf(parent); });
    }
    std::vector<Frequent*> all;
    for (const auto& frequent : level_) Append(all, frequent.get());
    return all;
  }

  // The shards of a group must see the same patterns.
  uint64_t LeastSupport() const {
    return group_.is_alone() ? visitor_.LeastSupport() : graph_.min_support;
  }

  bool TakeNextLevel() {
    const MutexLock lock(mutex_);
    level_ = std::exchange(next_level_, {});
    level_bytes_ = std::exchange(next_bytes_, 0);
    by_code_.clear();
    Afford(3 * sizeof(decltype(by_code_)::value_type) * level_.size());
    by_code_.reserve(level_.size());
    for (const auto& frequent : level_) {
      Afford();
      by_code_[frequent->pattern] = frequent.get();
    }
    return !level_.empty() && !context_.stopped();
  }

  // Those of the level's patterns that grow here.
  std::vector<Frequent*> ChooseParents(size_t edges) {
    std::vector<Frequent*> own = TakeParents();
    // A focused pattern has many parents, so a sample would count it wrongly.
    if (sampler_ == nullptr || is_focused()) return own;
    for (Frequent* parent : own) parent->child_weight = 0;
    sampler_->Draw(
        edges, own.size(), [&](size_t i) { return own[i]->weight; },
        [&](size_t i) { return CostOf(*own[i]); },
        [&](size_t i, double weight) { own[i]->child_weight = weight; });
    std::vector<Frequent*> drawn;
    for (Frequent* parent : own) {
      if (parent->child_weight > 0) {
        drawn.push_back(parent);
      } else {
        group_.GiveAway(parent->pattern);
      }
    }
    return drawn;
  }

  // Whether the code would be in the level at hand, if it were of use.
  bool WasTried(const Pattern& code, Workspace& space) const {
    if (is_focused()) return space.focus.Has(code, 0);
    return options_.extension != Extension::kHalfPath &&
           !group_.IsForeign(code);
  }

  void TryVertex(uint32_t label) {
    auto frequent = std::make_unique<Frequent>();
    frequent->pattern = {{label}, {}};
    frequent->domains = Domains(graph_, frequent->pattern);
    frequent->support =
        exact_support_ ? graph_.label_supports[label] : graph_.min_support;
    frequent->bounds = Bounds::None();
    Space().counter.SetPattern(frequent->pattern);
    Keep(std::move(frequent));
  }

  // No level opposes an edge that a pattern has. So the first has the focus
  // with each frequent choice of opposite edges.
  void TryFocus() {
    std::optional<Pattern> ranked = graph_.Rank(options_.containing[0]);
    if (!ranked) return;
    Workspace& space = Space();
    absl::flat_hash_set<Pattern> tried;
    for (std::vector<Pattern> open = {*ranked}; !open.empty();) {
      auto frequent = std::make_unique<Frequent>();
      Pattern& code = frequent->pattern = std::move(open.back());
      open.pop_back();
      space.tester.Canonicalize(code);
      if (context_.stopped()) return;
      MakeRoomInTable(tried);
      if (!tried.insert(code).second) continue;
      frequent->domains = Domains(graph_, code, space.tester.Orbits());
      space.counter.SetPattern(code);
      frequent->support = space.counter.Count(
          frequent->domains, graph_.min_support,
          exact_support_ ? ImageCounter::kAllImages : graph_.min_support);
      if (frequent->support == 0) continue;
      for (const Growth& growth : Reciprocations(graph_, code, options_))
        Append(open, Grown(code, growth));
      Keep(std::move(frequent));
    }
  }

  std::vector<Growth> GrowthsOf(const Frequent& parent) {
    if (!is_focused())
      return RightmostGrowths(graph_, parent.pattern, parent.bounds, options_);
    std::vector<Growth> growths = AllGrowths(graph_, parent.pattern, options_);
    absl::flat_hash_set<Pattern> codes;
    std::erase_if(growths, [&](const Growth& growth) {
      Pattern grown = parent.pattern;
      grown.Grow(growth);
      Space().tester.Canonicalize(grown);
      MakeRoomInTable(codes);
      return !codes.insert(std::move(grown)).second;
    });
    return growths;
  }

  void Grow(Frequent& parent) {
    if (parent.support < LeastSupport()) return;
    const std::vector<Growth> growths = GrowthsOf(parent);
    ParallelFor(growths.size(), [&](size_t i) {
      if (!context_.stopped()) Try(parent, growths[i], Space());
    });
  }

  // Narrows the domains by the candidate's other subpatterns, and lists those
  // that are at hand. False if one is rare.
  bool MeetParts(Domains& domains, Workspace& space) const {
    const Pattern& whole = space.candidate;
    // Without its last edge it is the parent, unless it grew anywhere.
    const size_t places = is_focused()
                              ? whole.edges.size()
                              : std::max<size_t>(whole.edges.size() - 1, 1);
    for (size_t place = places; place-- > 0;) {
      if (!Without(whole, place, space.part, space.kept)) continue;
      const std::span<const uint32_t> origins =
          space.tester.Canonicalize(space.part);
      const auto found = by_code_.find(space.part);
      if (found == by_code_.end()) {
        if (WasTried(space.part, space)) return false;
        continue;
      }
      space.parts.push_back(found->second);
      for (uint32_t u = 0; u < origins.size(); ++u) {
        domains[space.kept[origins[u]]].KeepCommon(found->second->domains[u]);
      }
    }
    return true;
  }

  void Try(Frequent& parent, const Growth& growth, Workspace& space) {
    Pattern& candidate = space.candidate = parent.pattern;
    candidate.Grow(growth);
    if (parent.is_owned()) context_.AddCandidates(1);
    std::span<const uint32_t> origins;
    if (is_focused()) {
      origins = space.tester.Canonicalize(candidate);
      if (context_.stopped()) return;
    } else if (!space.tester.IsLeast(candidate)) {
      return;
    }
    Domains domains(graph_, candidate, space.tester.Orbits());
    for (uint32_t u = 0; u < candidate.size(); ++u) {
      const uint32_t old = origins.empty() ? u : origins[u];
      if (old < parent.pattern.size())
        domains[u].KeepCommon(parent.domains[old]);
    }
    space.parts.assign(1, &parent);
    if (!MeetParts(domains, space)) return;
    // Each of its parts grows into it, and one is enough.
    if (is_focused() && &parent != std::ranges::min(space.parts)) return;

    const uint64_t least = LeastSupport();
    const uint32_t most =
        std::ranges::min(space.parts, {}, &Frequent::support)->support;
    if (most < least) return;
    space.counter.SetPattern(candidate);
    const uint32_t support = space.counter.Count(domains, least, most);
    if (support == 0) return;
    for (Frequent* part : space.parts) {
      uint32_t best = part->best_child;
      while (best < support &&
             !part->best_child.compare_exchange_weak(best, support)) {
      }
    }

    auto frequent = std::make_unique<Frequent>();
    frequent->pattern = candidate;
    frequent->domains = std::move(domains);
    frequent->support = support;
    frequent->weight = parent.child_weight;
    frequent->is_crowded = parent.is_crowded;
    if (!space.tester.IsLeast(candidate)) return;  // Again, for its bounds.
    frequent->bounds = space.tester.BoundsBy(options_.extension);
    Keep(std::move(frequent));
  }

  void Keep(std::unique_ptr<Frequent> frequent) {
    frequent->stretch = group_.StretchOf(frequent->pattern);
    if (!visitor_.Visit(*frequent, Space().counter)) return;
    const Pattern& pattern = frequent->pattern;
    if (!options_.HasRoom(pattern, /*new_vertex=*/false)) {
      return visitor_.Leave(*frequent, /*saw_all=*/true, Space().counter);
    }
    constexpr size_t kFixedBytes = 400;
    const MutexLock lock(mutex_);
    next_bytes_ += kFixedBytes + 64 * pattern.edges.size() +
                   frequent->domains.words().size_bytes();
    Append(next_level_, std::move(frequent));
    if (level_bytes_ + next_bytes_ <= context_.options().memory_bytes) return;
    overflowed_ = true;
    context_.Stop(StopReason::kFailed);
  }

  const RankedGraph& graph_;
  const PatternOptions& options_;
  const bool exact_support_;
  SearchContext& context_;
  Sampler* const sampler_ = context_.options().sampler;
  ShardGroup group_;
  LevelVisitor& visitor_;
  WorkerLocal<Workspace> spaces_;

  std::vector<std::unique_ptr<Frequent>> level_;
  absl::flat_hash_map<Pattern, Frequent*> by_code_;
  std::atomic<bool> overflowed_ = false;

  Mutex mutex_;
  std::vector<std::unique_ptr<Frequent>> next_level_ ABSL_GUARDED_BY(mutex_);
  uint64_t level_bytes_ ABSL_GUARDED_BY(mutex_) = 0;
  uint64_t next_bytes_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace

absl::Status WalkByLevels(const RankedGraph& graph,
                          const PatternOptions& options, bool exact_support,
                          SearchContext& context, LevelVisitor& visitor) {
  if (LevelSearch(graph, options, exact_support, context, visitor).Run())
    return absl::OkStatus();
  return Error(
      absl::StatusCode::kResourceExhausted,
      "the patterns of one size pass the {} that a job may take; lower "
      "`max_edges`, or raise `min_support`",
      Bytes(static_cast<double>(context.options().memory_bytes)));
}

}  // namespace lode::subgraph
