// The parts of core/findings/ at sizes that the miners' tests do not reach.

#include <fmt/format.h>

#include "core/findings/focus.h"
#include "core/findings/short_list.h"
#include "core/findings/surprise.h"
#include "core/graph/builder.h"
#include "tests/core/findings/verifier.h"
#include "tests/support/graphs.h"

namespace lode {
namespace {

struct Span {
  double score() const { return value; }

  double value;
  std::vector<uint32_t> members;
};

Cover CoverOf(const Span& span) { return span.members; }
bool WinsTie(const Span& a, const Span& b) { return a.members < b.members; }

TEST(ShortList, IsExactFarDownWithALongListAndALittlePool) {
  // Each overlaps its neighbours by a third, so every other one is kept.
  constexpr uint32_t kCount = 3000;
  SearchContext context({.top = kCount,
                         .memory_bytes = 16 * sizeof(Span) * 200,
                         .max_overlap = 0.3});
  std::vector<uint32_t> firsts;
  const Sink<Span> keep = [&](const Span& span) {
    firsts.push_back(span.members[0]);
  };
  int passes = 0;
  EXPECT_OK(ShortList(context, keep, 1,
                      [&](SearchContext& own, const Sink<Span>& to) {
                        ++passes;
                        Collector<Span> results(own, to);
                        for (uint32_t step = 0; step < kCount; ++step) {
                          const uint32_t i = step * 7 % kCount;
                          const uint32_t tied = (kCount - i) / 3;
                          results.Add([&] {
                            return Span{static_cast<double>(tied), {i, i + 1}};
                          });
                        }
                        results.Finish();
                        EXPECT_LE(own.results(), 200);
                        return absl::OkStatus();
                      }));
  ASSERT_EQ(firsts.size(), kCount / 2);
  for (uint32_t i = 0; i < firsts.size(); ++i) ASSERT_EQ(firsts[i], 2 * i);
  EXPECT_GT(passes, 10);
  EXPECT_THAT(context.notes(),
              testing::ElementsAre(testing::HasSubstr("ends at 1,500")));
}

TEST(Collector, HandsOverOnlyTheBestOnceCancelled) {
  SearchContext context({.top = 200'000});
  double last = 0;
  const Sink<Span> keep = [&](const Span& span) { last = span.value; };
  Collector<Span> results(context, keep);
  for (int i = 100'100; i > 0; --i)
    results.Add([&] { return Span{static_cast<double>(i)}; });
  context.Stop(StopReason::kCancelled);
  results.Finish();
  EXPECT_EQ(context.results(), 100'000);
  EXPECT_EQ(last, 101);
  EXPECT_THAT(context.warnings(),
              testing::ElementsAre(testing::HasSubstr("best 100,000")));
}

TEST(SurpriseMeter, FindsTheHoldersOfRareAndCommonItems) {
  // So many items that the rare ones get no rows of bits.
  constexpr uint32_t kVertices = 6000;
  Random random(1);
  GraphBuilder builder;
  for (VertexId v = 0; v < kVertices; ++v) {
    builder.AddVertex(std::to_string(v));
    builder.AddEdge(v, random.Below(v + 1));
    builder.AddItem(v, fmt::format("own {}", v));
    for (const uint32_t kinds : {2, 3, 40, 300, 600}) {
      if (random.Below(5) > 0)
        builder.AddItem(v, fmt::format("{} of {}", v % kinds, kinds));
    }
  }
  std::vector<std::string> warnings;
  const Graph graph = std::move(builder).Build(warnings);
  const HolderIndex index(graph);
  SurpriseMeter meter(graph, index);
  for (VertexId v = 0; v < 100; ++v) {
    std::vector<ItemId> items;
    for (const ItemId item : graph.items(v)) {
      if (items.empty() || random.Below(3) == 0) items.push_back(item);
    }
    const Surprise expected = verifier::SurpriseOf(graph, items, 5);
    const Surprise measured = meter.Measure(items, 5);
    ASSERT_EQ(measured.holders, expected.holders);
    ASSERT_NEAR(measured.expected_edges, expected.expected_edges, 1e-9);
    ASSERT_EQ(meter.ValueIfAbove(measured.value - 1e-6, items, 5),
              measured.value);
    ASSERT_LE(meter.ValueIfAbove(measured.value, items, 5), measured.value);
  }
}

TEST(Focus, RefusesAnUnknownNameWithTheNearest) {
  GraphBuilder builder;
  for (const char* name : {"YDL007W", "YDL008W", "YBR112C"})
    builder.AddVertex(name);
  for (const char* item :
       {"nucleus", "nucleolus", "ribosomal large subunit biogenesis"})
    builder.AddItem(0, item);
  std::vector<std::string> warnings;
  const Graph graph = std::move(builder).Build(warnings);
  EXPECT_THAT(FocusIds::Of({.with_vertices = {"ydl007w"}}, graph),
              IsInvalid(R"(are "YDL007W", "YDL008W")"));
  EXPECT_THAT(FocusIds::Of({.with_items = {"nucelus"}}, graph),
              IsInvalid(R"("nucleus", "nucleolus")"));
  EXPECT_THAT(FocusIds::Of({.ignored_items = {"Large subunit"}}, graph),
              IsInvalid(R"(nearest is "ribosomal large)"));
  EXPECT_THAT(FocusIds::Of({.with_vertices = {"RPT2"}}, graph),
              IsInvalid(R"(are like "YBR112C")"));
}

}  // namespace
}  // namespace lode
