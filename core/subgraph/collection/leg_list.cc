#include "core/subgraph/collection/leg_list.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/afford.h"
#include "core/search/bit_set.h"

namespace lode::subgraph {
namespace {

// Listing more of one graph's occurrences than this, beyond a few for each of
// its vertices, costs more than searching it for each child.
constexpr size_t kMaxOccurrences = 2048;
constexpr size_t kOccurrencesPerVertex = 8;
// What one list may hold, when many graphs are near that.
constexpr size_t kMaxTotalOccurrences = size_t{8} << 20;
constexpr size_t kMaxLegs = size_t{32} << 20;
constexpr size_t kLegsPerOccurrence = 32;
// Fewer occurrences than this are not worth comparing, unless it is to learn
// that they are alike.
constexpr size_t kWorthMerging = 4;

uint64_t Bit(uint32_t number) { return uint64_t{1} << (number % 64); }

uint32_t NewVertexFrom(const Candidate& candidate) {
  const PatternEdge& edge = candidate.growth.edge;
  return edge.is_forward() ? edge.from : ~uint32_t{0};
}

size_t WordsFor(size_t vertices) {
  return vertices > 256 ? 1 : std::bit_ceil((vertices + 63) / 64);
}

// The graphs with the fewest come first. By the time that a list reaches the
// costly ones, it then knows which candidates have no hope.
std::vector<std::span<const uint32_t>> HoldersByGraph(const RankedGraph& graph,
                                                      uint32_t label) {
  std::vector<std::span<const uint32_t>> groups;
  for (const uint32_t& v : graph.holders[label]) {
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
  twins_.Resize(0);
  noted_maps_.Resize(0);
  words_.Resize(0);
}

LegList::Run LegList::StartRun(uint32_t graph) const {
  return {0,
          graph,
          static_cast<uint32_t>(legs_.size()),
          0,
          static_cast<uint32_t>(occurrences_.size()),
          static_cast<uint32_t>(words_.size())};
}

void LegList::EndRun(Run run) {
  if (legs_.size() == run.first_leg) return;
  const uint32_t graph = run.graph;
  uint64_t present = 0;
  Candidate* const all = candidates.data();
  for (const Leg& leg : legs_.view().subspan(run.first_leg)) {
    present |= Bit(leg.candidate);
    if (candidates.size() <= 64) continue;
    all[leg.candidate].support +=
        all[leg.candidate].last_graph != graph ? 1 : 0;
    all[leg.candidate].last_graph = graph;
  }
  if (candidates.size() <= 64) {
    for (uint64_t rest = present; rest != 0; rest &= rest - 1) {
      ++all[std::countr_zero(rest)].support;
    }
  }
  run.candidates = present;
  run.end_leg = legs_.size();
  runs_.Add(run);
}

void LegList::FillWithVertices(uint32_t label, const Filling& filling) {
  Reset(nullptr);
  graph_ = &filling.graph;
  const RankedGraph& graph = filling.graph;
  const Inheritance& inheritance = filling.inheritance;
  for (const std::span<const uint32_t> holders : HoldersByGraph(graph, label)) {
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
  occurrences_.Add({static_cast<uint32_t>(legs_.size()), 0});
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
uint32_t LegList::FindEqual(const Run& run, uint32_t fresh, size_t leg_count,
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
      return old;
    }
  }
  table[slot] = fresh;
  return kNone;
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
      kIsExact && taken.size() >= (filling.keeps_maps ? 2 : kWorthMerging);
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
    const std::span<const Leg> inherited(
        parent.legs_.data() + parent.occurrences_[step.occurrence].first_leg,
        parent.legs_.data() +
            parent.occurrences_[step.occurrence + 1].first_leg);
    const Mask& used = old_masks[step.occurrence - from.first_occurrence];
    const bool is_forward = step.target != kNone;
    const auto arcs =
        is_forward ? filling.graph.arcs[step.target] : std::span<const Arc>();
    const uint32_t self = run.first_occurrence + count;
    Leg* const first = legs_.Room(inherited.size() + arcs.size());
    Leg* out = first;
    for (const Leg leg : inherited) {
      const uint32_t meets = leg.target == step.target ? 1 : 0;
      const uint32_t candidate = fates[leg.candidate][meets];
      *out = {candidate, leg.target | -meets, self};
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
    if (merges) {
      if (out == first) continue;
      const uint32_t old = FindEqual<kWords>(run, self, out - first, table);
      if (old != kNone && filling.keeps_maps) {
        uint32_t& sources = occurrences[old - run.first_occurrence].source;
        twins_.Add({source, sources});
        sources = kTwin | (twins_.size() - 1);
      }
      if (old != kNone) continue;
    }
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
  for (uint32_t& place : filling.inheritance.arrivals) check(place);
  for (Inheritance::Fate& fate : filling.inheritance.fates) {
    for (uint32_t& place : fate) check(place);
  }
  return true;
}

void LegList::FillFrom(const LegList& parent, uint32_t candidate,
                       const Filling& filling) {
  Reset(&parent);
  from_ = NewVertexFrom(parent.candidates[candidate]);
  graph_ = &filling.graph;
  uint64_t to_come = parent.candidates[candidate].support;
  const size_t share =
      std::min(kMaxOccurrences, kMaxTotalOccurrences / (to_come + 1));
  size_t checked_legs = 0;
  for (const Run& run : parent.runs_.view()) {
    if ((run.candidates & Bit(candidate)) == 0) continue;
    uint32_t* const taken =
        filling.scratch.taken.Room(run.end_leg - run.first_leg);
    size_t count = 0;
    for (uint32_t leg = run.first_leg; leg < run.end_leg; ++leg) {
      taken[count] = leg;
      count += parent.legs_[leg].candidate == candidate ? 1 : 0;
    }
    if (count == 0) continue;
    // Hope can first be lost when fewer graphs are to come than are needed. A
    // check costs as much as a few legs for each candidate.
    if (to_come-- < filling.graph.min_support &&
        legs_.size() + 8 * count >= checked_legs + 4 * candidates.size()) {
      if (!KeepHopeful(to_come + 1, filling)) break;
      checked_legs = legs_.size();
    }

    const size_t size = filling.graph.source.vertices_of(run.graph).size();
    const size_t most = share + kOccurrencesPerVertex * size;
    const auto extend = size <= 64    ? &LegList::Extend<1, true>
                        : size <= 128 ? &LegList::Extend<2, true>
                        : size <= 256 ? &LegList::Extend<4, true>
                                      : &LegList::Extend<1, false>;
    if (!(this->*extend)(run, {taken, count}, most, filling))
      Append(unlisted, run.graph);
    if (filling.context.stopped()) break;
  }
  occurrences_.Add({static_cast<uint32_t>(legs_.size()), 0});
}

void LegList::ListGraphs(uint32_t candidate,
                         std::vector<uint32_t>& graphs) const {
  ForEachGraph(candidate, [&](uint32_t graph, std::span<const Leg>) {
    Append(graphs, graph);
    return true;
  });
}

bool LegList::ForEachGraph(uint32_t candidate, LegsVisitor visit) const {
  return std::ranges::all_of(runs_.view(), [&](const Run& run) {
    const auto legs =
        legs_.view().subspan(run.first_leg, run.end_leg - run.first_leg);
    const bool holds =
        (run.candidates & Bit(candidate)) != 0 &&
        (candidates.size() <= 64 ||
         std::ranges::count(legs, candidate, &Leg::candidate) > 0);
    return !holds || visit(run.graph, legs);
  });
}

bool LegList::ForEachOccurrence(LegsVisitor visit) const {
  for (const Run& run : runs_.view()) {
    for (uint32_t first = run.first_leg, end = 0; first < run.end_leg;
         first = end) {
      end = occurrences_[legs_[first].occurrence + 1].first_leg;
      if (!visit(run.graph, legs_.view().subspan(first, end - first)))
        return false;
    }
  }
  return true;
}

// False if the map can be left out. The branches go by the pattern alone until
// the last, so that they can be predicted.
inline bool LegList::Put(const Leg& leg, uint32_t from,
                         std::span<uint32_t> images, Tracing& at) const {
  if (from == kNone) return true;
  images[--at.count] = leg.target;
  if (std::exchange(at.fork, from) != from) return true;
  const uint32_t sibling = images[at.count + 1];
  return !std::ranges::equal(graph_->arcs[leg.target], graph_->arcs[sibling]) ||
         leg.target < sibling;
}

bool LegList::Trace(uint32_t occurrence, std::span<uint32_t> images, Tracing at,
                    MapVisitor visit) const {
  for (const LegList* list = this;; list = list->parent_) {
    uint32_t source = list->occurrences_[occurrence].source;
    const LegList* const parent = list->parent_;
    if (parent == nullptr) {
      images[0] = source;
      return visit();
    }
    for (; source >= kTwin; source = list->twins_[source - kTwin].rest) {
      const Leg& leg = parent->legs_[list->twins_[source - kTwin].leg];
      Tracing aside = at;
      if (Put(leg, list->from_, images, aside) &&
          !parent->Trace(leg.occurrence, images, aside, visit))
        return false;
    }
    const Leg& leg = parent->legs_[source];
    if (!Put(leg, list->from_, images, at)) return true;
    occurrence = leg.occurrence;
  }
}

bool LegList::ForEachMap(uint32_t occurrence, std::span<uint32_t> images,
                         MapVisitor visit) const {
  return Trace(occurrence, images, {images.size()}, visit);
}

bool LegList::ForEachMapBy(const Leg& leg, std::span<uint32_t> images,
                           MapVisitor visit) const {
  Tracing at = {images.size()};
  Put(leg, NewVertexFrom(candidates[leg.candidate]), images, at);
  return Trace(leg.occurrence, images, at, visit);
}

void LegList::PutOneMap(uint32_t occurrence, std::span<uint32_t> images) const {
  size_t count = images.size();
  const LegList* list = this;
  for (; list->noted_maps_.size() == 0; list = list->parent_) {
    uint32_t source = list->occurrences_[occurrence].source;
    if (list->parent_ == nullptr) {
      images[0] = source;
      return;
    }
    while (source >= kTwin) source = list->twins_[source - kTwin].rest;
    const Leg& leg = list->parent_->legs_[source];
    if (list->from_ != kNone) images[--count] = leg.target;
    occurrence = leg.occurrence;
  }
  std::copy_n(&list->noted_maps_[occurrence * count], count, images.begin());
}

void LegList::PutOneMapBy(const Leg& leg, std::span<uint32_t> images) const {
  if (leg.target == kNone) return PutOneMap(leg.occurrence, images);
  images.back() = leg.target;
  PutOneMap(leg.occurrence, images.first(images.size() - 1));
}

void LegList::NoteMaps(size_t vertices) {
  constexpr size_t kMostImages = size_t{1} << 17;
  const size_t count = occurrences_.size() - 1;
  if (count * vertices > kMostImages) return;
  uint32_t* const maps = noted_maps_.Room(count * vertices);
  for (uint32_t o = 0; o < count; ++o)
    PutOneMap(o, {maps + o * vertices, vertices});
  noted_maps_.Resize(count * vertices);
}

void LegList::FindCompanions(const std::vector<uint8_t>& is_chain,
                             std::vector<uint64_t>& companions) const {
  companions.assign(candidates.size(), ~uint64_t{0});
  // Most lists show within a few graphs that there are none.
  constexpr size_t kOccurrencesBetweenLooks = 32;
  const auto has_none = [&] {
    for (size_t c = 1; c < candidates.size(); ++c) {
      if (candidates[c].is_tried &&
          candidates[c].support >= graph_->min_support &&
          (companions[c] & ~Bit(c)) != 0)
        return false;
    }
    return true;
  };
  for (size_t o = 0; o + 1 < occurrences_.size(); ++o) {
    const auto legs = legs_.view().subspan(
        occurrences_[o].first_leg,
        occurrences_[o + 1].first_leg - occurrences_[o].first_leg);
    uint64_t present = 0;
    for (const Leg& leg : legs) {
      const uint64_t counts = leg.target == kNone ? 1 : is_chain[leg.target];
      if (leg.candidate < 64) present |= counts << leg.candidate;
    }
    for (const Leg& leg : legs) companions[leg.candidate] &= present;
    if (o % kOccurrencesBetweenLooks == 0 && has_none()) {
      companions.clear();
      return;
    }
  }
}

}  // namespace lode::subgraph
