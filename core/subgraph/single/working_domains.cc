#include "core/subgraph/single/working_domains.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/afford.h"
#include "core/search/parallel.h"

namespace lode::subgraph {
namespace {

constexpr uint32_t kMembersWorthThreads = 4096;
constexpr size_t kWordsOfATask = 32;

bool IsPlain(const Pattern& pattern) {
  if (pattern.edges.size() >= pattern.size()) return false;
  size_t alike = 0;  // Pairs of vertices, of which neighbours are no rivals.
  for (auto label = pattern.labels.begin(); label != pattern.labels.end();
       ++label)
    alike += std::count(pattern.labels.begin(), label, *label);
  for (const PatternEdge& edge : pattern.edges)
    alike -= pattern.labels[edge.from] == pattern.labels[edge.to] ? 1 : 0;
  return alike == 0;
}

}  // namespace

void WorkingDomains::Reset(const Pattern& pattern,
                           std::span<const uint32_t> orbits) {
  for (uint32_t u = 0; u < sets_.size(); ++u) {
    Set& set = sets_[u];
    for (const uint32_t index : set.used)
      domains_[u].words[index] = confirmed_.words[set.start + index] = 0;
    set.used.clear();
    set.count = 0;
  }
  bool is_same = pattern == pattern_;
  for (uint32_t u = 0; u < pattern.size() && is_same; ++u)
    is_same = owner(u) == (orbits.empty() ? u : orbits[u]);
  if (!is_same) Shape(pattern, orbits);
  confirmed_.counts.assign(pattern.size(), 0);
  for (Need& need : needs_) need.is_due = false;
}

void WorkingDomains::Shape(const Pattern& pattern,
                           std::span<const uint32_t> orbits) {
  pattern_.labels.clear();  // In case the memory budget refuses.
  ++version_;
  domains_.Reshape(graph_, pattern, orbits);
  if (confirmed_.words.size() < domains_.words().size()) {
    reached_ = Filled<uint64_t>(domains_.words().size());
    confirmed_.words = Filled<uint64_t>(domains_.words().size());
  }
  sets_.resize(std::max<size_t>(sets_.size(), pattern.size()));
  for (uint32_t u = 0; u < pattern.size(); ++u)
    sets_[u].start = words(u) - domains_.words().data();

  // As Rows::Group(), without its allocations.
  std::vector<uint64_t>& starts = neighbors_.starts;
  starts.assign(pattern.size() + 2, 0);
  for (const PatternEdge& edge : pattern.edges) {
    ++starts[edge.from + 2];
    ++starts[edge.to + 2];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  neighbors_.values.resize(2 * pattern.edges.size());
  for (const PatternEdge& edge : pattern.edges) {
    const uint32_t type = graph_.TypeOf(pattern, edge);
    neighbors_.values[starts[edge.from + 1]++] = {edge.to, type};
    neighbors_.values[starts[edge.to + 1]++] = {edge.from,
                                                graph_.reverses[type]};
  }
  starts.pop_back();

  needs_.clear();
  for (uint32_t u = 0; u < pattern.size(); ++u) {
    if (owner(u) != u) continue;
    const auto first = std::ssize(needs_);
    for (const Neighbor& neighbor : neighbors_[u]) {
      const uint32_t other = owner(neighbor.vertex);
      const auto twin =
          std::find_if(needs_.begin() + first, needs_.end(), [&](Need& need) {
            return need.other == other && need.type == neighbor.type;
          });
      if (twin != needs_.end()) {
        ++twin->count;
      } else {
        needs_.push_back({u, other, neighbor.type, 1, false});
      }
    }
  }
  is_plain_ = IsPlain(pattern);
  pattern_ = pattern;
}

void WorkingDomains::Load(const Pattern& pattern, const Domains& domains) {
  owners_.clear();
  for (uint32_t u = 0; u < pattern.size(); ++u)
    owners_.push_back(domains.owner(u));
  Reset(pattern, owners_);
  for (uint32_t u = 0; u < pattern.size(); ++u) {
    if (owner(u) != u) continue;
    kept_.assign(domains[u].words.begin(), domains[u].words.end());
    sets_[u].used.resize(kept_.size());
    std::iota(sets_[u].used.begin(), sets_[u].used.end(), 0);
    Commit(u);
  }
}

void WorkingDomains::Load(const Pattern& pattern,
                          const PackedDomains& domains) {
  owners_.clear();
  for (uint32_t u = 0; u < pattern.size(); ++u)
    owners_.push_back(domains.owner(u));
  Reset(pattern, owners_);
  for (uint32_t u = 0; u < pattern.size(); ++u) {
    const PackedSet set = domains[u];
    if (owner(u) == u) Fill(u, {&set, 1});
  }
}

void WorkingDomains::LoadGrown(const Pattern& pattern,
                               std::span<const uint32_t> orbits,
                               const PackedDomains& parent,
                               const PatternEdge& edge) {
  Reset(pattern, orbits);
  const uint32_t type =
      std::ranges::find(neighbors_[edge.from], edge.to, &Neighbor::vertex)
          ->type;
  const uint32_t back = graph_.reverses[type];
  const uint32_t from = owner(edge.from);
  const uint32_t to = owner(edge.to);
  arrivals_.assign(1, {from});
  for (size_t i = 0; i < arrivals_.size(); ++i) {
    const Arrival arrival = arrivals_[i];
    const uint32_t u = arrival.owner;
    sources_.clear();
    if (u == from) sources_.push_back(graph_.by_type[type].sources);
    if (u == to) sources_.push_back(graph_.by_type[back].sources);
    uint32_t most = 0;
    for (uint32_t x = u; x < parent.size(); ++x) {
      if (owner(x) != u) continue;
      most = std::max(most, parent.count(x));
      if (x == u || parent.owner(x) != parent.owner(u))
        sources_.push_back(parent[x]);
    }
    // After a rare edge, even to copy the parent's domains would be too much.
    if (i > 0 &&
        16 * uint64_t{sets_[arrival.from].count} < sources_[0].size()) {
      ListNear(arrival.from, arrival.type);
      sources_.emplace_back(near_);
    }
    Fill(u, sources_);
    if (u == from) KeepDegree(u, type);
    if (u == to) KeepDegree(u, back);
    if (sets_[u].count < most) Doubt(u);
    for (const auto [x, via] : neighbors_[u]) {
      if (std::ranges::count(arrivals_, owner(x), &Arrival::owner) == 0)
        arrivals_.push_back({owner(x), u, via});
    }
  }
  // A new vertex with a domain of its own has all that its neighbour may need.
  for (Need& need : needs_) {
    need.is_due |=
        (need.owner == to && need.other == from) ||
        (need.owner == from && need.other == to && to < parent.size());
  }
}

// Makes `near_` the targets of a domain's arcs.
void WorkingDomains::ListNear(uint32_t u, uint32_t type) {
  const TypeArcs arcs = graph_.by_type[type];
  near_.clear();
  for (const uint32_t index : sets_[u].used) {
    ForEachPlace(index, words(u)[index], [&](uint32_t place) {
      for (const auto [start, bits] : arcs.TargetsOf(place))
        Append(near_, {uint64_t{bits} << (start % 64), start / 64});
      return true;
    });
  }
  std::ranges::sort(near_, {}, &SetWord::index);
  size_t count = 0;
  for (const SetWord word : near_) {
    if (count == 0 || near_[count - 1].index != word.index)
      near_[count++] = word;
    near_[count - 1].bits |= word.bits;
  }
  near_.resize(count);
}

void WorkingDomains::Fill(uint32_t u, std::span<const PackedSet> common) {
  const PackedSet& shortest =
      *std::ranges::min_element(common, {}, &PackedSet::size);
  kept_.resize(shortest.size());
  sets_[u].used.resize(shortest.size());
  for (size_t i = 0; i < shortest.size(); ++i) {
    kept_[i] = shortest[i].bits;
    sets_[u].used[i] = shortest[i].index;
  }
  for (const PackedSet& other : common) {
    if (&other == &shortest) continue;
    for (size_t i = 0; i < shortest.size(); ++i)
      kept_[i] &= WordAt(other, shortest[i].index).bits;
  }
  Commit(u);
}

// Makes `kept_` the set.
void WorkingDomains::Commit(uint32_t u) {
  Set& set = sets_[u];
  uint64_t* const own = domains_[u].words.data();
  size_t used = 0;
  uint32_t count = 0;
  for (size_t i = 0; i < set.used.size(); ++i) {
    const uint32_t index = set.used[i];
    own[index] = kept_[i];
    count += std::popcount(kept_[i]);
    set.used[used] = index;
    used += kept_[i] != 0 ? 1 : 0;
  }
  set.used.resize(used);
  set.count = count;
}

// Neighbours need different images, even where their domains differ.
void WorkingDomains::KeepDegree(uint32_t u, uint32_t type) {
  const size_t degree =
      std::ranges::count(neighbors_[u], type, &Neighbor::type);
  if (degree < 2) return;
  const TypeArcs arcs = graph_.by_type[type];
  const std::vector<uint32_t>& used = sets_[u].used;
  for (size_t i = 0; i < used.size(); ++i) {
    const SetWord word = WordAt(arcs.sources, used[i]);
    uint64_t kept = 0;
    ForEachPlace(0, words(u)[used[i]], [&](uint32_t bit) {
      const Windows targets = arcs.TargetsOf(word, bit);
      size_t count = targets.size();
      for (size_t j = 0; j < targets.size() && count < degree; ++j)
        count += std::popcount(targets[j].bits) - 1;
      kept |= uint64_t{count >= degree} << bit;
      return true;
    });
    kept_[i] = kept;
  }
  Commit(u);
}

void WorkingDomains::Doubt(uint32_t u) {
  for (Need& need : needs_) need.is_due |= need.other == owner(u);
}

void WorkingDomains::DoubtAll() {
  for (Need& need : needs_) need.is_due = true;
}

void WorkingDomains::Remove(uint32_t u, uint32_t place) {
  domains_[u].words[place / 64] &= ~(uint64_t{1} << (place % 64));
  --sets_[owner(u)].count;
}

bool WorkingDomains::MakeConsistent(uint64_t least) {
  for (uint32_t u = 0; u < pattern_.size(); ++u) {
    if (set(u).count < least) return false;
  }
  while (true) {
    // The smallest domain is the quickest to revise, and the first to fail.
    Need* next = nullptr;
    for (Need& need : needs_) {
      if (need.is_due && (next == nullptr ||
                          sets_[need.owner].count < sets_[next->owner].count))
        next = &need;
    }
    if (next == nullptr) return true;
    next->is_due = false;
    const uint32_t before = sets_[next->owner].count;
    if (!Revise(*next, least) || context_.stopped()) return false;
    if (sets_[next->owner].count == before) continue;
    for (Need& need : needs_) {
      // What had no neighbour there was of no use to any vertex there.
      const bool is_back = next->count == 1 && need.owner == next->other &&
                           need.type == graph_.reverses[next->type];
      need.is_due |= need.other == next->owner && !is_back;
    }
  }
}

bool WorkingDomains::Revise(const Need& need, uint64_t least) {
  const Set& set = sets_[need.owner];
  const TypeArcs arcs = graph_.by_type[need.type];
  kept_.resize(set.used.size());
  if (need.count == 1 &&
      sets_[need.other].count < set.count - confirmed_.counts[need.owner]) {
    Reach(need);
  } else if (set.count >= kMembersWorthThreads && WorkerCount() > 1) {
    Isolated([&] {
      ParallelFor(kept_.size() / kWordsOfATask + 1, [&](size_t task) {
        const size_t end = std::min(kept_.size(), (task + 1) * kWordsOfATask);
        for (size_t i = task * kWordsOfATask; i < end; ++i)
          kept_[i] = Supported(need, arcs, set.used[i]);
      });
    });
  } else {
    uint32_t left = set.count;
    for (size_t i = 0; i < kept_.size(); ++i) {
      kept_[i] = Supported(need, arcs, set.used[i]);
      left -= std::popcount(kept_[i] ^ words(need.owner)[set.used[i]]);
      if (left < least) return false;
    }
  }
  Commit(need.owner);
  return set.count >= least;
}

// The members in one word that have what they need.
uint64_t WorkingDomains::Supported(const Need& need, const TypeArcs& arcs,
                                   uint32_t index) const {
  const SetWord word = WordAt(arcs.sources, index);
  const uint64_t* const other = words(need.other);
  uint64_t kept = confirmed_.words[sets_[need.owner].start + index];
  ForEachPlace(0, words(need.owner)[index] & ~kept, [&](uint32_t bit) {
    int64_t missing = need.count;
    for (const Window& targets : arcs.TargetsOf(word, bit)) {
      missing -= std::popcount(targets.In(other));
      if (missing <= 0) break;
    }
    kept |= uint64_t{missing <= 0} << bit;
    return true;
  });
  return kept;
}

// Finds the same for all words, from the other domain.
void WorkingDomains::Reach(const Need& need) {
  const TypeArcs arcs = graph_.by_type[graph_.reverses[need.type]];
  const auto for_each_target = [&](auto visit) {
    for (const uint32_t index : sets_[need.other].used) {
      const SetWord word = WordAt(arcs.sources, index);
      ForEachPlace(0, words(need.other)[index], [&](uint32_t bit) {
        for (const Window& targets : arcs.TargetsOf(word, bit)) visit(targets);
        return true;
      });
    }
  };
  uint64_t* const reached = reached_.data();
  for_each_target([&](const Window& targets) {
    reached[targets.start / 64] |= uint64_t{targets.bits}
                                   << (targets.start % 64);
  });
  const std::vector<uint32_t>& used = sets_[need.owner].used;
  for (size_t i = 0; i < used.size(); ++i)
    kept_[i] = words(need.owner)[used[i]] & reached[used[i]];
  const size_t width = domains_[need.owner].words.size();
  if (width / 16 <= sets_[need.other].count) {
    std::fill_n(reached, width, 0);
  } else {
    for_each_target(
        [&](const Window& targets) { reached[targets.start / 64] = 0; });
  }
}

PackedDomains WorkingDomains::Pack() const {
  size_t word_count = 0;
  for (const Set& set : sets_) word_count += set.used.size();
  PackedDomains packed;
  packed.Reserve(pattern_.size(), word_count);
  for (uint32_t u = 0; u < pattern_.size(); ++u)
    packed.AddVertex(owner(u), words(u), set(u).used);
  return packed;
}

void WorkingDomains::Store(Domains& domains) const {
  for (uint32_t u = 0; u < pattern_.size(); ++u) {
    if (owner(u) == u) domains[u].KeepCommon(domains_[u]);
  }
}

}  // namespace lode::subgraph
