// How a LegList is filled.

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/afford.h"
#include "core/search/bit_set.h"
#include "core/subgraph/collection/leg_list.h"

namespace lode::subgraph {
namespace {

// What one list may hold.
constexpr size_t kMaxLegs = size_t{32} << 20;
constexpr size_t kLegsPerOccurrence = 32;
// Fewer occurrences than this are not worth comparing.
constexpr size_t kWorthMerging = 4;

uint64_t Bit(uint32_t number) { return uint64_t{1} << (number % 64); }

size_t WordsFor(size_t vertices) {
  return vertices > 256 ? 1 : std::bit_ceil((vertices + 63) / 64);
}

// The graphs with the fewest come first. By the time that a list reaches the
// costly ones, it then knows which candidates have no hope.
std::vector<std::span<const uint32_t>> HoldersByGraph(const RankedGraph& graph,
                                                      uint32_t label,
                                                      uint32_t small_size) {
  std::vector<std::span<const uint32_t>> groups;
  for (const uint32_t& v : graph.holders[label]) {
    if (graph.source.vertices_of(graph.graphs[v]).size() <= small_size)
      continue;
    if (groups.empty() || graph.graphs[groups.back()[0]] != graph.graphs[v])
      Append(groups, {&v, size_t{0}});
    groups.back() = {groups.back().data(), groups.back().size() + 1};
  }
  std::ranges::stable_sort(groups, {}, &std::span<const uint32_t>::size);
  return groups;
}

}  // namespace

void LegList::Reset(const LegList* parent) {
  parent_ = parent;
  occurrences_.Resize(0);
  legs_.Resize(0);
  runs_.Resize(0);
  words_.Resize(0);
}

LegList::Run LegList::StartRun(uint32_t graph) const {
  return {graph, static_cast<uint32_t>(legs_.size()), 0,
          static_cast<uint32_t>(occurrences_.size()),
          static_cast<uint32_t>(words_.size())};
}

void LegList::EndRun(Run run) {
  if (legs_.size() == run.first_leg) return;
  const uint32_t graph = run.graph;
  for (const Leg& leg : legs_.view().subspan(run.first_leg)) {
    Candidate& candidate = candidates[leg.candidate];
    candidate.support += candidate.last_graph != graph ? 1 : 0;
    candidate.last_graph = graph;
  }
  run.end_leg = legs_.size();
  runs_.Add(run);
}

void LegList::EndFill() {
  occurrences_.Add({static_cast<uint32_t>(legs_.size()), 0});
  // Counts go two places up, so that filling leaves each start in its place.
  index_starts_.assign(candidates.size() + 2, 0);
  for (const Leg& leg : legs_.view()) ++index_starts_[leg.candidate + 2];
  std::partial_sum(index_starts_.begin(), index_starts_.end(),
                   index_starts_.begin());
  uint32_t* const index = index_.Room(legs_.size());
  for (uint32_t leg = 0; leg < legs_.size(); ++leg)
    index[index_starts_[legs_[leg].candidate + 1]++] = leg;
}

void LegList::FillWithVertices(uint32_t label, const Filling& filling) {
  Reset(nullptr);
  const RankedGraph& graph = filling.graph;
  const Inheritance& inheritance = filling.inheritance;
  for (const std::span<const uint32_t> holders :
       HoldersByGraph(graph, label, filling.small_size)) {
    const Run run = StartRun(graph.graphs[holders[0]]);
    const size_t words = WordsFor(graph.source.vertices_of(run.graph).size());
    for (const uint32_t v : holders) {
      const auto self = static_cast<uint32_t>(occurrences_.size());
      occurrences_.Add({static_cast<uint32_t>(legs_.size()), v});
      for (size_t word = 0; word < words; ++word)
        words_.Add(v / 64 % words == word ? Bit(v) : 0);
      for (const Arc& arc : graph.arcs[v]) {
        const uint32_t candidate =
            inheritance.arrivals[arc.type - inheritance.first_type];
        if (candidate != 0) legs_.Add({candidate, arc.target, self});
      }
    }
    EndRun(run);
  }
  EndFill();
}

bool LegList::Uses(uint32_t occurrence, uint32_t vertex) const {
  for (const LegList* list = this;; list = list->parent_) {
    const uint32_t source = list->occurrences_[occurrence].source;
    if (list->parent_ == nullptr) return source == vertex;
    const Leg& leg = list->parent_->legs_[source];
    if (leg.target == vertex) return true;
    occurrence = leg.occurrence;
  }
}

// The fresh occurrence lies just past the end. If none is equal to it, it is
// entered in the table.
template <size_t kWords>
bool LegList::IsRepeated(const Run& run, uint32_t fresh, size_t leg_count,
                         std::span<uint32_t> table) const {
  const auto* const masks =
      reinterpret_cast<const BitSet<kWords>*>(words_.data() + run.first_word);
  const BitSet<kWords>& used = masks[fresh - run.first_occurrence];
  const Leg* const own = legs_.data() + legs_.size();
  const uint64_t ends =
      uint64_t{own[0].target} << 32 | own[leg_count - 1].target;
  size_t slot = used.Hash(ends * 0xBF58476D1CE4E5B9) >>
                (64 - std::countr_zero(table.size()));
  for (; table[slot] != kNone; slot = (slot + 1) & (table.size() - 1)) {
    const uint32_t old = table[slot];
    if (masks[old - run.first_occurrence] == used &&
        std::equal(own, own + leg_count,
                   legs_.data() + occurrences_[old].first_leg,
                   legs_.data() + occurrences_[old + 1].first_leg,
                   [](const Leg& a, const Leg& b) {
                     return a.candidate == b.candidate && a.target == b.target;
                   })) {
      return true;
    }
  }
  table[slot] = fresh;
  return false;
}

// Adds a run with an occurrence for each of the parent's legs that is `taken`.
// Past `most`, it adds nothing and returns false. The loops write each leg, and
// count it only if it stays.
template <size_t kWords, bool kIsExact>
bool LegList::Extend(const Run& from, std::span<const uint32_t> taken,
                     size_t most, const Filling& filling) {
  using Mask = BitSet<kWords>;
  const LegList& parent = *parent_;
  const Inheritance::Fate* const fates = filling.inheritance.fates.data();
  const uint32_t* const arrivals = filling.inheritance.arrivals.data();
  const uint32_t first_type = filling.inheritance.first_type;
  const size_t room = std::min(taken.size(), most + 1);
  std::vector<uint32_t>& table = filling.scratch.table;
  const bool merges =
      kIsExact && !filling.keeps_maps && taken.size() >= kWorthMerging;
  if (merges) table.assign(std::bit_ceil(4 * room), kNone);

  const Run run = StartRun(from.graph);
  const size_t last_leg =
      std::min(legs_.size() + most * kLegsPerOccurrence, kMaxLegs);
  Occurrence* const occurrences = occurrences_.Room(room + 1);
  auto* const masks = reinterpret_cast<Mask*>(words_.Room(room * kWords));
  const auto* const old_masks =
      reinterpret_cast<const Mask*>(parent.words_.data() + from.first_word);
  uint32_t count = 0;
  for (const uint32_t source : taken) {
    const Leg step = parent.legs_[source];
    const std::span<const Leg> inherited = parent.LegsOf(step.occurrence);
    const Mask& used = old_masks[step.occurrence - from.first_occurrence];
    const bool is_forward = step.target != Leg::kBackward;
    const auto arcs =
        is_forward ? filling.graph.arcs[step.target] : std::span<const Arc>();
    const uint32_t self = run.first_occurrence + count;
    Leg* const first = legs_.Room(inherited.size() + arcs.size());
    Leg* out = first;
    for (const Leg leg : inherited) {
      const uint32_t meets = leg.target == step.target ? 1 : 0;
      const uint32_t candidate = fates[leg.candidate][meets];
      *out = {candidate, leg.target | (Leg::kBackward * meets), self};
      out += candidate != 0 ? 1 : 0;
    }
    for (const Arc arc : arcs) {
      const uint32_t candidate = arrivals[arc.type - first_type];
      bool is_used = used.Has(arc.target % Mask::kCapacity);
      if constexpr (!kIsExact)
        is_used = is_used && parent.Uses(step.occurrence, arc.target);
      *out = {candidate, arc.target, self};
      out += static_cast<int>(candidate != 0) & static_cast<int>(!is_used);
    }
    occurrences[count] = {static_cast<uint32_t>(legs_.size()), source};
    masks[count] = used;
    if (is_forward) masks[count].Add(step.target % Mask::kCapacity);
    if (merges &&
        (out == first || IsRepeated<kWords>(run, self, out - first, table)))
      continue;
    count += out != first ? 1 : 0;
    legs_.Resize(legs_.size() + (out - first));
    if (count > most || legs_.size() > last_leg) {
      legs_.Resize(run.first_leg);
      return false;
    }
  }
  occurrences_.Resize(run.first_occurrence + count);
  words_.Resize(run.first_word + count * kWords);
  EndRun(run);
  return true;
}

// Stops making legs for the candidates that cannot become frequent. False if
// that leaves none to try.
bool LegList::KeepHopeful(uint64_t graphs_to_come, const Filling& filling) {
  const auto is_hopeful = [&](const Candidate& candidate) {
    return candidate.support + graphs_to_come + unlisted.size() >=
           filling.graph.min_support;
  };
  if (std::ranges::none_of(candidates, [&](const Candidate& candidate) {
        return candidate.is_tried && is_hopeful(candidate);
      })) {
    return false;
  }
  const auto check = [&](uint32_t& place) {
    if (!is_hopeful(candidates[place])) place = 0;
  };
  Inheritance& inheritance = filling.inheritance;
  for (const uint32_t type : inheritance.types)
    check(inheritance.arrivals[type - inheritance.first_type]);
  for (const uint32_t sibling : inheritance.siblings) {
    for (uint32_t& place : inheritance.fates[sibling]) check(place);
  }
  return true;
}

void LegList::FillFrom(const LegList& parent, uint32_t candidate,
                       const Filling& filling) {
  Reset(&parent);
  const uint32_t support = parent.candidates[candidate].support;
  uint64_t to_come = filling.graphs_to_come.value_or(support);
  const size_t share = ListingShare(support);
  size_t checked_legs = 0;
  parent.ForEachRun(
      candidate, [&](const Run& run, std::span<const uint32_t> taken) {
        // Hope can first be lost when fewer graphs are to come than are needed.
        // A check costs as much as a few legs for each candidate.
        if (to_come-- < filling.graph.min_support &&
            legs_.size() + 8 * taken.size() >=
                checked_legs + 4 * candidates.size()) {
          if (!KeepHopeful(to_come + 1, filling)) return false;
          checked_legs = legs_.size();
        }

        const size_t size = filling.graph.source.vertices_of(run.graph).size();
        const size_t most = MostListed(share, size);
        const auto extend = size <= 64    ? &LegList::Extend<1, true>
                            : size <= 128 ? &LegList::Extend<2, true>
                            : size <= 256 ? &LegList::Extend<4, true>
                                          : &LegList::Extend<1, false>;
        if (!(this->*extend)(run, taken, most, filling))
          Append(unlisted, run.graph);
        return !filling.context.stopped();
      });
  EndFill();
}

}  // namespace lode::subgraph
