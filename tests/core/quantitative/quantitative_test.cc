#include "core/quantitative/quantitative.h"

#include <cmath>

#include "core/quantitative/deltas.h"
#include "tests/core/pattern/verifier.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using verifier::Occurrences;

std::string Show(const QuantitativePattern& found) {
  std::vector<std::string> tags;
  for (uint32_t u = 0; u < found.intervals.size(); ++u) {
    std::string& tag =
        tags.emplace_back(std::to_string(found.subgraph.pattern.labels[u]));
    for (const auto& [attribute, min, max] : found.intervals[u])
      tag += fmt::format("[{} {} {}]", attribute, min, max);
  }
  return verifier::CanonicalText(found.subgraph.pattern, tags) +
         std::to_string(found.subgraph.support);
}

// The definitions of docs/quantitative.md, by brute force, in whole tenths.
class IntervalVerifier {
 public:
  IntervalVerifier(const Graph& graph, const QuantitativeOptions& options,
                   int delta)
      : graph_(graph),
        options_(options),
        delta_(delta),
        width_(graph.attribute_names().size()) {}

  std::vector<QuantitativePattern> Results() const {
    std::map<std::string, QuantitativePattern> distinct;
    for (const auto& shape :
         verifier::AllShapes(graph_, options_.patterns.max_edges, 9)) {
      const uint32_t slot_count = shape.pattern.size() * width_;
      for (uint32_t slots = 1; slots < 1U << slot_count; ++slots) {
        std::set<Occurrences> parts;
        Split(shape.occurrences, slots, parts);
        for (const Occurrences& part : parts) {
          const auto is_larger = [&](const Occurrences& other) {
            return other != part && std::ranges::includes(other, part);
          };
          QuantitativePattern found = {
              {shape.pattern, verifier::Support(graph_, part)}};
          if (std::ranges::none_of(parts, is_larger) &&
              Describe(part, slots, found))
            distinct[Show(found)] = found;
        }
      }
    }
    const auto all = std::views::values(distinct);
    return {all.begin(), all.end()};
  }

 private:
  using Ends = std::pair<double, double>;

  double Value(const verifier::Occurrence& at, uint32_t slot) const {
    return graph_.attribute(slot % width_)[at[slot / width_]];
  }

  std::vector<Ends> Ranges(const Occurrences& all, uint32_t slot) const {
    std::multiset<double> values;
    std::set<VertexId> counted;
    for (const auto& at : all) {
      const bool counts = counted.insert(at[slot / width_]).second ||
                          options_.density == Density::kOccurrences;
      if (counts && !std::isnan(Value(at, slot)))
        values.insert(Value(at, slot));
    }
    const auto are_near = [&](double x, double y) {
      return std::abs(std::round(10 * (x - y))) <= delta_;
    };
    std::vector<Ends> ranges;
    double last_core = 0;
    for (const double x : values) {
      std::vector<double> near;
      std::ranges::copy_if(values, std::back_inserter(near),
                           [&](double y) { return are_near(x, y); });
      if (near.size() < options_.min_points) continue;
      if (ranges.empty() || !are_near(last_core, x))
        ranges.emplace_back(near.front(), 0);
      ranges.back().second = near.back();
      last_core = x;
    }
    return ranges;
  }

  Occurrences Within(Occurrences all, uint32_t slot, const Ends& ends) const {
    std::erase_if(all, [&](const auto& at) {
      return !(Value(at, slot) >= ends.first && Value(at, slot) <= ends.second);
    });
    return all;
  }

  std::optional<Ends> DenseEnds(const Occurrences& all, uint32_t slot) const {
    for (const Ends& ends : Ranges(all, slot)) {
      if (Within(all, slot, ends) == all) return ends;
    }
    return std::nullopt;
  }

  void Split(const Occurrences& all, uint32_t slots,
             std::set<Occurrences>& parts) const {
    if (verifier::Support(graph_, all) < options_.patterns.min_support->Of(0))
      return;
    // From the last slot, and so in another order than the miner's.
    for (uint32_t slot = 32; slot-- > 0;) {
      if ((slots >> slot & 1) == 0 || DenseEnds(all, slot)) continue;
      for (const Ends& ends : Ranges(all, slot))
        Split(Within(all, slot, ends), slots, parts);
      return;
    }
    parts.insert(all);
  }

  // False if the part is dense on a further slot, or a vertex has none.
  bool Describe(const Occurrences& part, uint32_t slots,
                QuantitativePattern& found) const {
    found.intervals.resize(found.subgraph.pattern.size());
    for (uint32_t slot = 0; slot < found.intervals.size() * width_; ++slot) {
      const std::optional<Ends> ends = DenseEnds(part, slot);
      if (!ends) continue;
      if ((slots >> slot & 1) == 0) return false;
      found.intervals[slot / width_].push_back(
          {slot % width_, ends->first, ends->second});
    }
    return std::ranges::none_of(found.intervals, &std::vector<Interval>::empty);
  }

  const Graph& graph_;
  const QuantitativeOptions& options_;
  const int delta_;
  const uint32_t width_;
};

TEST(Quantitative, ABorderValueIsInTwoRanges) {
  const Graph graph =
      MakeGraph("a-b c-d e-f g-h i-i")
          .WithAttributes({{"x", {0, 0, 0, 0.1, 0.2, 0.3, 0.4, 0.4, 0.4}}});
  const auto mined =
      RunMiner(MineQuantitative, graph, {{Threshold(2), 0, 0}, {"0.1"}, 4});
  EXPECT_THAT(Sorted(mined.results,
                     [&](const auto& found) { return Notation(graph, found); }),
              ElementsAre("*{x 0..0.2}", "*{x 0.2..0.4}"));
}

TEST(Quantitative, TakesEachFormOfDelta) {
  const Graph graph =
      MakeGraph("a-b").WithAttributes({{"age", {10, 30}}, {"p,q=r", {0, NAN}}});
  const auto resolve = [&](std::vector<std::string> given) {
    return quantitative::ResolveDeltas(graph, given);
  };
  EXPECT_THAT(Must(resolve({"0.5"})), ElementsAre(0.5, 0.5));
  EXPECT_THAT(Must(resolve({"10%"})), ElementsAre(2, 0));
  EXPECT_THAT(Must(resolve({"age=25%, p,q=r=3"})), ElementsAre(5, 3));
  EXPECT_THAT(Must(resolve({"age=4", "1"})), ElementsAre(4, 1));
  for (const char* wrong : {"-1", "nan", "weight=1", "age=1", "0,5", ""}) {
    EXPECT_THAT(resolve({wrong}), IsInvalid(R"(for each of "age", "p,q=r")"))
        << wrong;
  }
}

TEST(Quantitative, SaysWhatItLacks) {
  EXPECT_THAT(CheckQuantitative(MakeGraph("a-b"), {{Threshold(1)}, {"1"}}, {}),
              Fails(absl::StatusCode::kFailedPrecondition, "`derive`"));
  Random random(1);
  const Graph dense = RandomLabelled(random, {1, 60, 1500, 1, 1, 1});
  SearchContext context({.memory_bytes = 1 << 20});
  EXPECT_THAT(
      MineQuantitative(dense,
                       {{Threshold(2), 0, 5}, {"1"}, 3, Density::kOccurrences},
                       context, {}),
      Fails(absl::StatusCode::kResourceExhausted, "`density` vertices"));
}

class QuantitativeProperty : public testing::TestWithParam<int> {};

TEST_P(QuantitativeProperty, AgreesWithBruteForce) {
  Random random(GetParam());
  for (uint32_t round = 0; round < 9; ++round) {
    const uint32_t attributes = 1 + round % 2;
    // The first has too many occurrences for the fast method to list.
    LabelledShape shape =
        round == 0
            ? LabelledShape{1, 18, 55, 1, 1, attributes}
            : LabelledShape{1, 20, 28, 1 + random.Below(2), 1, attributes};
    if (round >= 6) shape.percent_opposed = 40;
    const Graph graph = RandomLabelled(random, shape);
    const int delta = 1 + static_cast<int>(random.Below(2));
    QuantitativeOptions options = {
        {Threshold(1 + random.Below(3)), 0, 4 - attributes},
        {fmt::format("0.{}", delta)},
        1 + random.Below(5),
        round % 3 == 2 ? Density::kOccurrences : Density::kVertices};
    options.patterns.where = true;
    ExpectInAllWays(
        MineQuantitative, graph, options,
        IntervalVerifier(graph, options, delta).Results(),
        [&](const QuantitativePattern& found) {
          const std::vector<VertexId>& at = found.subgraph.occurrences;
          EXPECT_TRUE(at.empty() || verifier::IsOccurrence(
                                        graph, found.subgraph.pattern, at));
          for (size_t u = 0; u < at.size(); ++u) {
            for (const auto& [attribute, min, max] : found.intervals[u]) {
              EXPECT_THAT(graph.attribute(attribute)[at[u]],
                          testing::AllOf(testing::Ge(min), testing::Le(max)));
            }
          }
          return Show(found);
        });
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, QuantitativeProperty, testing::Range(0, 6));

}  // namespace
}  // namespace lode
