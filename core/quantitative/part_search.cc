#include "core/quantitative/part_search.h"

#include <algorithm>
#include <cmath>

#include "core/quantitative/symmetries.h"

namespace lode::quantitative {
namespace {

// Hopeless: no range has enough vertices, so no smaller part's has either.
enum class Choice : uint8_t { kOpen, kIncluded, kExcluded, kHopeless };

// By slot, which is vertex * attributes + attribute.
using Choices = std::vector<Choice>;

// A part's values in one slot.
struct Line {
  std::vector<Point> points;  // Sorted.
  std::vector<Range> ranges;  // Those with enough points.
  bool is_dense = false;
};

class PartSearch {
 public:
  PartSearch(const PartJob& job, const Part& whole)
      : job_(job),
        whole_(whole),
        width_(job.columns.size()),
        symmetries_(SomeAutomorphisms(job.pattern)) {}

  // `may_overlap`: some cut on the way had ranges that share many points.
  void Explore(const Part& part, Choices choices, bool may_overlap,
               size_t depth) {
    job_.context.AddCandidates(1);
    std::vector<Line> lines(choices.size());
    for (size_t slot = 0; slot < choices.size(); ++slot) {
      if (choices[slot] != Choice::kIncluded) continue;
      Measure(part, slot, lines[slot]);
      if (!lines[slot].is_dense)
        return CutAndExplore(part, slot, lines[slot], choices, may_overlap,
                             depth);
    }
    for (size_t slot = 0; slot < choices.size(); ++slot) {
      if (choices[slot] != Choice::kOpen) continue;
      Measure(part, slot, lines[slot]);
      if (lines[slot].ranges.empty()) choices[slot] = Choice::kHopeless;
    }

    std::vector<std::pair<size_t, Choices>> branches;
    for (size_t slot = 0; slot < choices.size() && CanCover(choices); ++slot) {
      if (choices[slot] != Choice::kOpen || lines[slot].is_dense) continue;
      choices[slot] = Choice::kIncluded;
      if (IsFirstOfItsImages(choices)) branches.emplace_back(slot, choices);
      choices[slot] = Choice::kExcluded;
    }
    if (CanCover(choices)) Offer(part, choices, lines, may_overlap);
    const auto follow = [&](size_t i) {
      const auto& [slot, own] = branches[i];
      CutAndExplore(part, slot, lines[slot], own, may_overlap, depth + 1);
    };
    if (depth < kParallelDepth) return ParallelFor(branches.size(), follow);
    for (size_t i = 0; i < branches.size(); ++i) follow(i);
  }

 private:
  static constexpr size_t kParallelDepth = 4;

  void Measure(const Part& part, size_t slot, Line& line) const {
    const uint32_t u = slot / width_;
    const size_t attribute = slot % width_;
    const auto images = part.images[u];
    const uint32_t count = images.Count();
    const std::span<const Point> all =
        job_.columns.sorted[attribute][job_.pattern.labels[u]];
    line.points.resize(count + 1);
    size_t kept = 0;
    if (all.size() < 32 * size_t{count}) {
      for (const Point& point : all) {
        line.points[kept] = point;
        kept += images.Has(point.vertex) ? 1 : 0;
      }
      line.points.resize(kept);
    } else {
      const subgraph::RankedGraph& graph = job_.columns.graph;
      line.points.clear();
      images.ForEach([&](uint32_t v) {
        const double value =
            graph.source.attribute(attribute)[graph.originals[v]];
        if (!std::isnan(value)) line.points.push_back({value, v, 1});
        return true;
      });
      std::ranges::sort(line.points, {}, &Point::value);
    }
    if (!part.weights.empty()) {
      for (Point& point : line.points)
        point.weight = part.weights[u][point.vertex - images.first];
    }
    FindDenseRanges(line.points, job_.columns.deltas[attribute],
                    job_.columns.min_points, line.ranges);
    line.is_dense = std::ranges::count(line.ranges, count, &Range::size) > 0;
    std::erase_if(line.ranges,
                  [least = job_.least_support()](const Range& range) {
                    return range.size() < least;
                  });
  }

  static bool IsOut(Choice choice) {
    return choice == Choice::kExcluded || choice == Choice::kHopeless;
  }

  bool CanCover(const Choices& choices) const {
    for (size_t first = 0; first < choices.size(); first += width_) {
      if (std::ranges::all_of(std::span(choices).subspan(first, width_), IsOut))
        return false;
    }
    return true;
  }

  // Of the sets of slots that automorphisms map onto one another, just the one
  // that includes the earliest is needed. False once another is known to be
  // that.
  bool IsFirstOfItsImages(const Choices& choices) const {
    return std::ranges::all_of(
        symmetries_, [&](const std::vector<uint32_t>& images) {
          for (size_t slot = 0; slot < choices.size(); ++slot) {
            const size_t image = images[slot / width_] * width_ + slot % width_;
            if (image == slot) continue;
            if (choices[slot] == Choice::kOpen ||
                choices[image] == Choice::kOpen)
              break;
            if (IsOut(choices[slot]) != IsOut(choices[image]))
              return IsOut(choices[image]);
          }
          return true;
        });
  }

  Part Cut(const Part& part, size_t slot, const Line& line,
           const Range& range) const {
    if (job_.context.stopped()) return {};
    return job_.cutter.Cut(
        part, slot / width_,
        std::span(line.points).subspan(range.begin, range.size()),
        job_.least_support());
  }

  void CutAndExplore(const Part& part, size_t slot, const Line& line,
                     const Choices& choices, bool may_overlap, size_t depth) {
    for (size_t i = 1; i < line.ranges.size(); ++i) {
      may_overlap |= line.ranges[i - 1].end >=
                     line.ranges[i].begin + job_.columns.graph.min_support;
    }
    for (const Range& range : line.ranges) {
      const Part piece = Cut(part, slot, line, range);
      if (piece.support > 0) Explore(piece, choices, may_overlap, depth);
    }
  }

  // Whether cutting `part` by the slots of `inner` leaves a piece that holds
  // more than `inner`, whose lines are given.
  bool IsWithinLarger(const Part& part, const Choices& choices,
                      const Part& inner, const std::vector<Line>& lines) const {
    Line line;
    for (size_t slot = 0; slot < choices.size(); ++slot) {
      if (IsOut(choices[slot])) continue;
      Measure(part, slot, line);
      if (line.is_dense) continue;
      return std::ranges::any_of(line.ranges, [&](const Range& range) {
        if (line.points[range.begin].value > lines[slot].points.front().value ||
            line.points[range.end - 1].value <
                lines[slot].points.back().value) {
          return false;
        }
        const Part piece = Cut(part, slot, line, range);
        return piece.support > 0 &&
               IsWithinLarger(piece, choices, inner, lines);
      });
    }
    return !std::ranges::equal(part.images.words(), inner.images.words());
  }

  // The part is dense on every slot that is not out.
  void Offer(const Part& part, const Choices& choices, std::vector<Line>& lines,
             bool may_overlap) const {
    Intervals intervals(job_.pattern.size());
    for (size_t slot = 0; slot < choices.size(); ++slot) {
      Line& line = lines[slot];
      if (choices[slot] == Choice::kExcluded) {
        if (line.points.empty()) Measure(part, slot, line);
        if (line.is_dense)
          return;  // The branch that included it finds this part.
      } else if (choices[slot] != Choice::kHopeless) {
        intervals[slot / width_].push_back(
            {static_cast<AttributeId>(slot % width_), line.points.front().value,
             line.points.back().value});
      }
    }
    // Only a part that lay within two ranges of one cut can be within another.
    if (may_overlap && IsWithinLarger(whole_, choices, part, lines)) return;
    if (!job_.context.stopped()) job_.report(part, intervals);
  }

  const PartJob& job_;
  const Part& whole_;
  const size_t width_;
  const std::vector<std::vector<uint32_t>> symmetries_;
};

}  // namespace

Columns::Columns(const subgraph::RankedGraph& ranked,
                 std::span<const double> attribute_deltas,
                 uint32_t least_points)
    : graph(ranked),
      deltas(attribute_deltas),
      min_points(least_points),
      sorted(deltas.size()) {
  ParallelFor(size(), [&](size_t attribute) {
    Rows<Point>& rows = sorted[attribute];
    for (uint32_t label = 0; label < graph.label_count(); ++label) {
      for (const uint32_t v : graph.holders[label]) {
        const double value =
            graph.source.attribute(attribute)[graph.originals[v]];
        if (!std::isnan(value)) rows.values.push_back({value, v, 1});
      }
      rows.EndRow();
      std::ranges::sort(rows[label], {}, &Point::value);
    }
  });
}

void SearchParts(const PartJob& job, const Part& whole) {
  PartSearch(job, whole)
      .Explore(whole,
               Choices(job.pattern.size() * job.columns.size(), Choice::kOpen),
               false, 0);
}

}  // namespace lode::quantitative
