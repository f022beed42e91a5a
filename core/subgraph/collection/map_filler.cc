#include "core/subgraph/collection/map_filler.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

// A row of the parent, and the vertices that it is yet to be extended by.
template <size_t kWords>
struct Step {
  const uint64_t* row;
  BitSet<kWords> targets;
};

// A large collection's tables are not in the cache.
inline void Prefetch(const MapList::Run& run) {
  constexpr size_t kLinesOfTable = 6;
  __builtin_prefetch(run.rows);
  for (size_t line = 0; line < kLinesOfTable; ++line)
    __builtin_prefetch(run.entry.table + 8 * line);
}

}  // namespace

uint32_t MapFiller::FillWithVertices(const Target& target, uint32_t label) {
  static constexpr std::array<uint64_t, 4> kEmptyRow = {};
  const uint32_t support = graphs_.graph().label_supports[label];
  const std::span<Run> runs = arena_.Allocate<Run>(support);
  size_t count = 0;
  for (const SmallGraphs::Entry& entry : graphs_.entries()) {
    if (WithWordsOf(entry, [&]<size_t kWords> {
          return graphs_.TableOf<kWords>(entry).holders(label).Any();
        }))
      runs[count++] = {entry, kEmptyRow.data(), 1};
  }
  return Fill(target, runs.first(count), {.old_vertices = 0, .vertices = 1},
              support,
              [=]<size_t kWords>(const Table<kWords>& table, Row<kWords>) {
                return table.holders(label);
              });
}

uint32_t MapFiller::FillFrom(const Target& target, const Descent& descent) {
  const MapList& parent = descent.parent;
  std::span<Run> runs = arena_.Allocate<Run>(descent.taken.support);
  size_t count = 0;
  parent.ForEachRun(descent.place, [&](const Run& run) {
    runs[count++] = run;
    return true;
  });
  runs = runs.first(count);

  const Way way = graphs_.WayOf(descent.taken);
  const uint32_t old = parent.vertices_;
  // A backward edge takes the last vertex once more.
  return Fill(target, runs, {old, old + (way.to == Way::kNew ? 1 : 0)},
              descent.taken.support,
              [way, old, orders = descent.orders_leaves]<size_t kWords>(
                  const Table<kWords>& table, Row<kWords> row) {
                const BitSet<kWords> ends = row.Ends(table, way);
                return orders ? ends & Above<kWords>(row.image(old - 1)) : ends;
              });
}

// `runs` come with the parent's rows, and get their own.
template <typename Choose>
uint32_t MapFiller::Fill(const Target& target, std::span<Run> runs, Sizes sizes,
                         uint32_t support, Choose choose) {
  MapList& list = target.list;
  list.graphs_ = &graphs_;
  list.vertices_ = sizes.vertices;
  list.row_count_ = 0;
  list.runs_ = runs;
  list.holds_ = arena_.Allocate<uint64_t>(target.candidates.size() *
                                          list.words_of_runs());
  std::ranges::fill(list.holds_, 0);
  if (runs.empty()) return support;
  ListHopefuls(target);
  size_t next = 0;
  const bool is_whole = FillRuns<1>(target, sizes, support, next, choose) &&
                        FillRuns<2>(target, sizes, support, next, choose) &&
                        FillRuns<4>(target, sizes, support, next, choose);
  return is_whole ? support - runs.size() : 0;
}

void MapFiller::ListHopefuls(const Target& target) {
  hopefuls_.clear();
  probes_.clear();
  for (const bool is_forward : {true, false}) {
    forward_probes_ = probes_.size();
    for (uint32_t place = 1; place < target.candidates.size(); ++place) {
      Candidate& candidate = target.candidates[place];
      if (candidate.growth.edge.is_forward() != is_forward) continue;
      const Way way = graphs_.WayOf(candidate);
      const Probe probe = {way.layer, way.from};
      if (probes_.size() == forward_probes_ || probes_.back() != probe)
        probes_.push_back(probe);
      hopefuls_.push_back(
          {static_cast<uint32_t>(probes_.size() - 1), way.label, &candidate,
           &target.list.holds_[place * target.list.words_of_runs()]});
    }
  }
  if (found_.size() < 4 * probes_.size()) found_.resize(4 * probes_.size());
}

// Drops the others, and their probes. False if that leaves none to try.
bool MapFiller::KeepHopeful(int64_t least_support) {
  bool has_tried = false;
  size_t kept = 0;
  uint32_t probes = 0;
  size_t forward_probes = 0;
  uint32_t latest = ~uint32_t{0};
  for (Hopeful hopeful : hopefuls_) {
    if (hopeful.candidate->support < least_support) continue;
    has_tried |= hopeful.candidate->is_tried;
    if (std::exchange(latest, hopeful.probe) != hopeful.probe) {
      probes_[probes++] = probes_[latest];
      forward_probes += latest < forward_probes_ ? 1 : 0;
    }
    hopeful.probe = probes - 1;
    hopefuls_[kept++] = hopeful;
  }
  hopefuls_.resize(kept);
  probes_.resize(probes);
  forward_probes_ = forward_probes;
  return has_tried;
}

// Gives the run the `rows` that so many steps make, less those that are left
// out, and notes what the probes find in them.
template <size_t kWords>
[[gnu::always_inline]] inline void MapFiller::ExtendRun(Run& run, Sizes sizes,
                                                        size_t steps,
                                                        size_t rows) {
  using Set = BitSet<kWords>;
  const Table<kWords> table = graphs_.TableOf<kWords>(run.entry);
  const size_t old_words = Row<kWords>::WordsFor(sizes.old_vertices);
  const size_t words = Row<kWords>::WordsFor(sizes.vertices);
  auto* const queue = reinterpret_cast<Step<kWords>*>(steps_.data());
  auto* const found = reinterpret_cast<Set*>(found_.data());
  const std::span<const Probe> probes = probes_;
  const size_t forward_probes = forward_probes_;
  uint64_t* const first = arena_.Room<uint64_t>(rows * words);
  uint64_t* out = first;
  uint32_t kept = 0;
  for (size_t i = 0; i < rows; ++i) {
    // A step with further targets queues up again.
    Step<kWords> step = queue[i];
    const uint32_t vertex = TakeLowest(step.targets);
    queue[steps] = step;
    steps += step.targets.Any() ? 1 : 0;

    const Row<kWords> parent(step.row);
    const Set last = Only<kWords>(vertex);
    const Set used = parent.used() | last;
    const Row<kWords> row =
        parent.Extend(old_words, sizes.vertices - 1, vertex, out);
    const auto around = [&](size_t p) {
      return table.neighbors(probes[p].layer, row.image(probes[p].vertex));
    };
    Set legs = {};
    const auto note = [&](size_t p, const Set& ends) {
      found[p] |= ends;
      legs |= ends;
    };
    size_t p = 0;
    for (; p < forward_probes; ++p) note(p, around(p) - used);
    for (; p < probes.size(); ++p) note(p, around(p) & last);
    const size_t stays =
        static_cast<size_t>(legs.Any()) &
        static_cast<size_t>((table.guards(vertex) & used).Any());
    out += words & -stays;
    kept += stays;
  }
  run.rows = arena_.Allocate<uint64_t>(out - first).data();
  run.count = kept;
}

// Counts the graph for each hopeful that it has. Returns their least support.
template <size_t kWords>
[[gnu::always_inline]] inline uint32_t MapFiller::CountRun(const Run& run,
                                                           size_t number) {
  const Table<kWords> table = graphs_.TableOf<kWords>(run.entry);
  auto* const found = reinterpret_cast<BitSet<kWords>*>(found_.data());
  uint32_t least = ~uint32_t{0};
  for (const Hopeful& hopeful : hopefuls_) {
    const uint64_t holds =
        (found[hopeful.probe] & table.holders(hopeful.label)).Any() ? 1 : 0;
    hopeful.holds[number / 64] |= holds << number % 64;
    hopeful.candidate->support += holds;
    least = std::min(least, hopeful.candidate->support);
  }
  for (size_t p = 0; p < probes_.size(); ++p) found[p] = {};
  return least;
}

// Goes on from the `next` run, for as long as the sets have so many words.
// False after an early end.
template <size_t kWords, typename Choose>
bool MapFiller::FillRuns(const Target& target, Sizes sizes, uint32_t support,
                         size_t& next, Choose choose) {
  using Set = BitSet<kWords>;
  constexpr size_t kRunsAhead = 6;
  const std::span<Run> runs = target.list.runs_;
  const size_t old_words = Row<kWords>::WordsFor(sizes.old_vertices);
  const size_t share = ListingShare(support);
  auto* const steps = reinterpret_cast<Step<kWords>*>(
      steps_.Room((1 + kWords) * (MostListed(kMaxShare, 64 * kWords) + 1)));
  // What a candidate must have, once a graph is counted, to stay hopeful.
  int64_t needed = static_cast<int64_t>(graphs_.graph().min_support + next) -
                   static_cast<int64_t>(support + target.unlisted.size());

  size_t at = next;
  for (; at < runs.size() && runs[at].entry.words() == kWords; ++at) {
    Run& run = runs[at];
    const Table<kWords> table = graphs_.TableOf<kWords>(run.entry);
    if (at + kRunsAhead < runs.size()) Prefetch(runs[at + kRunsAhead]);

    size_t count = 0;
    size_t total = 0;
    for (const uint64_t *row = run.rows, *end = row + run.count * old_words;
         row != end; row += old_words) {
      const Set targets = choose(table, Row<kWords>(row));
      steps[count] = {row, targets};
      count += targets.Any() ? 1 : 0;
      total += targets.Count();
    }
    run.count = 0;
    if (total > MostListed(share, run.entry.size)) {
      Append(target.unlisted, run.entry.graph);
      continue;
    }

    ExtendRun<kWords>(run, sizes, count, total);
    target.list.row_count_ += run.count;
    const uint32_t least = CountRun<kWords>(run, at);
    ++needed;
    if (least < needed && !KeepHopeful(needed)) return false;
    if (at % 64 == 63 && context_.stopped()) return false;
  }
  next = at;
  return true;
}

}  // namespace lode::subgraph
