#include "core/quantitative/part_search.h"

#include <algorithm>
#include <limits>
#include <span>

#include "base/afford.h"
#include "base/mutex.h"
#include "core/quantitative/symmetries.h"

namespace lode::quantitative {
namespace {

// Hopeless: no range has enough vertices, so no smaller part's has either.
enum class Choice : uint8_t { kOpen, kIncluded, kExcluded, kHopeless };

// What the search has settled of a slot.
struct Slot {
  bool is_out() const {
    return choice == Choice::kExcluded || choice == Choice::kHopeless;
  }

  Choice choice = Choice::kOpen;
  // Values up to the one, or from the other, are also in a range beside one
  // that was taken.
  double shared_below = -std::numeric_limits<double>::infinity();
  double shared_above = std::numeric_limits<double>::infinity();
};

// By vertex * attributes + attribute.
using Slots = std::vector<Slot>;

// The way to a child: one of a slot's ranges.
struct Cut {
  uint32_t slot;
  uint32_t range;
  uint32_t open_after;  // The slots that it leaves to be cut.
};

// Walks the parts that are dense on a slot of every vertex.
class PartSearch {
 public:
  PartSearch(const PartJob& job, const Part& whole)
      : job_(job),
        whole_(whole),
        width_(job.columns.size()),
        symmetries_(job.pattern) {}
  virtual ~PartSearch() = default;

  void Run(Branch& root) {
    Explore(root, whole_, Slots(job_.pattern.size() * width_));
  }

 protected:
  // Whether the part, or any within it, is of use.
  virtual bool Wants(const Part& part) = 0;
  // The part is dense on every slot that is not out.
  virtual void Offer(const Part& part, const Slots& slots,
                     std::vector<Line>& lines) = 0;

  void Measure(const Part& part, size_t slot, Line& line) const {
    job_.columns.Measure(part, slot / width_, slot % width_,
                         job_.least_support(), line);
  }

  Part Piece(const Part& part, size_t slot, const Line& line,
             const Range& range) const {
    if (job_.context.stopped()) return {};
    return job_.cutter.Cut(
        part, slot / width_,
        std::span(line.points).subspan(range.begin, range.size()),
        job_.least_support());
  }

  const PartJob& job_;
  const Part& whole_;
  const size_t width_;
  const Symmetries symmetries_;

 private:
  void Explore(Branch& branch, const Part& part, Slots slots) {
    if (branch.owned()) job_.context.AddCandidates(1);
    std::vector<Line> lines = Filled<Line>(slots.size());
    std::vector<Cut> cuts;
    const auto add_cuts = [&](uint32_t slot, uint32_t open_after) {
      for (uint32_t i = 0; i < lines[slot].ranges.size(); ++i)
        Append(cuts, {slot, i, open_after});
    };
    for (uint32_t slot = 0; slot < slots.size(); ++slot) {
      if (slots[slot].choice != Choice::kIncluded) continue;
      Measure(part, slot, lines[slot]);
      if (lines[slot].is_dense) continue;
      add_cuts(slot, 0);
      return Follow(branch, part, slots, lines, cuts);
    }
    uint32_t open = 0;
    for (uint32_t slot = 0; slot < slots.size(); ++slot) {
      if (slots[slot].choice != Choice::kOpen) continue;
      Measure(part, slot, lines[slot]);
      if (lines[slot].ranges.empty()) {
        slots[slot].choice = Choice::kHopeless;
      } else if (!lines[slot].is_dense) {
        ++open;
      }
    }

    Slots rest = slots;
    for (uint32_t slot = 0; slot < rest.size() && CanCover(rest); ++slot) {
      if (rest[slot].choice != Choice::kOpen || lines[slot].is_dense) continue;
      rest[slot].choice = Choice::kIncluded;
      --open;
      if (MayBeFirst(rest)) add_cuts(slot, open);
      rest[slot].choice = Choice::kExcluded;
    }
    if (branch.owned() && CanCover(rest)) Offer(part, rest, lines);
    Follow(branch, part, slots, lines, cuts);
  }

  void Follow(Branch& branch, const Part& part, const Slots& slots,
              const std::vector<Line>& lines, std::span<const Cut> cuts) {
    const auto cost = [&](size_t i) {
      const auto [slot, range, open_after] = cuts[i];
      const uint64_t kept = lines[slot].ranges[range].size();
      const uint64_t all = lines[slot].points.size();
      return (16 * kept * kept / all) << std::min(open_after / 2, 20U);
    };
    branch.Explore(cuts.size(), cost, [&](size_t i, Branch& child) {
      if (!Wants(part)) return;
      const Line& line = lines[cuts[i].slot];
      const Part piece =
          Piece(part, cuts[i].slot, line, line.ranges[cuts[i].range]);
      if (piece.support > 0 && Wants(piece))
        Explore(child, piece, After(slots, lines, cuts[i]));
    });
  }

  static Slots After(Slots slots, const std::vector<Line>& lines,
                     const Cut& cut) {
    Slot& own = slots[cut.slot];
    for (uint32_t slot = 0; slot < cut.slot && own.choice == Choice::kOpen;
         ++slot) {
      if (slots[slot].choice == Choice::kOpen && !lines[slot].is_dense)
        slots[slot].choice = Choice::kExcluded;
    }
    own.choice = Choice::kIncluded;
    const auto& [points, ranges, is_dense] = lines[cut.slot];
    if (cut.range > 0) {
      own.shared_below = std::max(own.shared_below,
                                  points[ranges[cut.range - 1].end - 1].value);
    }
    if (cut.range + 1 < ranges.size()) {
      own.shared_above =
          std::min(own.shared_above, points[ranges[cut.range + 1].begin].value);
    }
    return slots;
  }

  bool CanCover(const Slots& slots) const {
    for (size_t first = 0; first < slots.size(); first += width_) {
      if (std::ranges::all_of(std::span(slots).subspan(first, width_),
                              &Slot::is_out))
        return false;
    }
    return true;
  }

  // Of the sets of slots that automorphisms map onto one another, just the one
  // that includes the earliest is needed. False once another is known to be
  // that.
  bool MayBeFirst(const Slots& slots) const {
    return std::ranges::all_of(
        symmetries_.some(), [&](const std::vector<uint32_t>& images) {
          for (size_t u = 0; u < images.size(); ++u) {
            for (size_t a = 0; a < width_ && images[u] != u; ++a) {
              const Slot& own = slots[u * width_ + a];
              const Slot& image = slots[images[u] * width_ + a];
              if (own.choice == Choice::kOpen || image.choice == Choice::kOpen)
                return true;
              if (own.is_out() != image.is_out()) return image.is_out();
            }
          }
          return true;
        });
  }
};

class ResultSearch final : public PartSearch {
 public:
  ResultSearch(const PartJob& job, const Part& whole,
               absl::FunctionRef<uint64_t()> least_wanted, PartVisitor visit)
      : PartSearch(job, whole), least_wanted_(least_wanted), visit_(visit) {}

 private:
  bool Wants(const Part& part) override {
    return part.support >= least_wanted_();
  }

  void Offer(const Part& part, const Slots& slots,
             std::vector<Line>& lines) override {
    Intervals intervals(job_.pattern.size());
    // Only a part that lay within two ranges of one cut can be within another.
    bool may_be_within = false;
    for (size_t slot = 0; slot < slots.size(); ++slot) {
      if (slots[slot].is_out()) continue;
      const double min = lines[slot].points.front().value;
      const double max = lines[slot].points.back().value;
      // The range before finds it too, or else a larger one.
      if (max <= slots[slot].shared_below) return;
      may_be_within |= min >= slots[slot].shared_above;
      intervals[slot / width_].push_back(
          {static_cast<AttributeId>(slot % width_), min, max});
    }
    for (size_t slot = 0; slot < slots.size(); ++slot) {
      if (slots[slot].choice != Choice::kExcluded) continue;
      if (!lines[slot].points.empty()) continue;
      Line line;
      Measure(part, slot, line);
      if (line.is_dense) return;  // The branch that included it finds this.
    }
    if (!IsFirst(slots, intervals)) return;
    if (may_be_within && IsWithinLarger(whole_, slots, part, lines)) return;
    visit_(part, intervals);
  }

  // Among its images under automorphisms: by its slots, then by its intervals.
  bool IsFirst(const Slots& slots, const Intervals& intervals) const {
    const uint32_t size = job_.pattern.size();
    const auto slots_of = [&](uint32_t u) {
      return std::span(slots).subspan(u * width_, width_);
    };
    const std::vector<uint32_t> by_slots =
        RankVertices(size, [&](uint32_t u, uint32_t v) {
          return std::ranges::lexicographical_compare(
              slots_of(u), slots_of(v), {}, &Slot::is_out, &Slot::is_out);
        });
    return symmetries_.IsLeast(job_.pattern.labels, by_slots) &&
           symmetries_.IsLeast(by_slots,
                               RankVertices(size, [&](uint32_t u, uint32_t v) {
                                 return intervals[u] < intervals[v];
                               }));
  }

  // Whether cutting `part` by the slots of `inner` leaves a piece that holds
  // more than `inner`, whose lines are given.
  bool IsWithinLarger(const Part& part, const Slots& slots, const Part& inner,
                      const std::vector<Line>& lines) const {
    Line line;
    for (size_t slot = 0; slot < slots.size(); ++slot) {
      if (slots[slot].is_out()) continue;
      Measure(part, slot, line);
      if (line.is_dense) continue;
      return std::ranges::any_of(line.ranges, [&](const Range& range) {
        if (line.points[range.begin].value > lines[slot].points.front().value ||
            line.points[range.end - 1].value <
                lines[slot].points.back().value) {
          return false;
        }
        const Part piece = Piece(part, slot, line, range);
        return piece.support > 0 && IsWithinLarger(piece, slots, inner, lines);
      });
    }
    return !std::ranges::equal(part.images.words(), inner.images.words());
  }

  const absl::FunctionRef<uint64_t()> least_wanted_;
  const PartVisitor visit_;
};

// Each part that is offered lies within a result, and each result is offered.
class ReachSearch final : public PartSearch {
 public:
  ReachSearch(const PartJob& job, const Part& whole, subgraph::Domains& reach)
      : PartSearch(job, whole), reach_(reach) {}

 private:
  bool Wants(const Part& part) override {
    const MutexLock lock(mutex_);
    return !reach_.HasAll(part.images);
  }

  void Offer(const Part& part, const Slots& /*slots*/,
             std::vector<Line>& /*lines*/) override {
    const MutexLock lock(mutex_);
    reach_.AddAll(part.images);
  }

  Mutex mutex_;
  subgraph::Domains& reach_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace

void SearchParts(const PartJob& job, const Part& whole, const Stretch& stretch,
                 PartVisitor visit) {
  Branch root(job.context, stretch);
  SearchParts(job, whole, root, job.least_support, visit);
}

void SearchParts(const PartJob& job, const Part& whole, Branch& branch,
                 absl::FunctionRef<uint64_t()> least_wanted,
                 PartVisitor visit) {
  ResultSearch(job, whole, least_wanted, visit).Run(branch);
}

void AddReach(const PartJob& job, const Part& whole, subgraph::Domains& reach) {
  Branch root(job.context, Stretch());
  ReachSearch(job, whole, reach).Run(root);
}

}  // namespace lode::quantitative
