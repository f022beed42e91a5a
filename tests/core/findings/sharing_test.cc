// Ranks, focus, shuffles and short lists of `iss` and `iss-sets`.

#include <array>

#include <fmt/ranges.h>

#include "core/sharing/iss.h"
#include "tests/core/findings/verifier.h"
#include "tests/core/sharing/verifier.h"
#include "tests/support/graphs.h"

namespace lode {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string ShowSurprise(const std::optional<Surprise>& surprise) {
  if (!surprise) return "";
  return fmt::format(": {:.6f} of {} and {:.6f}, named {}, p {:.4f}",
                     surprise->value, surprise->holders,
                     surprise->expected_edges, surprise->rarest_item,
                     surprise->adjusted_p_value.value_or(-1));
}

std::string ShowIss(const Iss& iss) {
  return fmt::format("{} at {} with {}{}", fmt::join(iss.items, ","),
                     fmt::join(iss.vertices, ","), iss.edge_count,
                     ShowSurprise(iss.surprise));
}

std::string ShowSet(const IssSet& set) {
  std::string text =
      fmt::format("{} scoring {:.6f}{}", fmt::join(set.items, ","), set.score(),
                  ShowSurprise(set.surprise));
  for (const Iss& iss : set.subgraphs) text += "; " + ShowIss(iss);
  return text;
}

// `list(graph)` gives all that reach the thresholds.
template <typename List>
auto ScoredInFocus(const Graph& graph, const IssOptions& options, List list) {
  auto results = list(graph);
  std::erase_if(results, [&](const auto& result) {
    return !verifier::HasAll(result.items, options.focus.with_items,
                             graph.item_names()) ||
           !verifier::HasAll(CoverOf(result), options.focus.with_vertices,
                             graph.vertex_names());
  });
  for (auto& result : results) {
    if (options.rank != SharingRank::kSurprise) continue;
    result.surprise = verifier::SurpriseOf(
        graph, result.items, static_cast<uint64_t>(result.score()));
  }
  return results;
}

template <typename List>
auto ExpectedOfSharing(const Graph& whole, const IssOptions& options,
                       List list) {
  const Graph graph = verifier::WithItems(whole, [&](VertexId v) {
    std::vector<ItemId> items(whole.items(v).begin(), whole.items(v).end());
    std::erase_if(items, [&](ItemId item) {
      return verifier::IsIgnored(whole, options.focus, item);
    });
    return items;
  });
  auto results = ScoredInFocus(graph, options, list);
  if (options.shuffles.count == 0) return results;
  std::vector<int> as_good(results.size());
  for (uint32_t shuffle = 0; shuffle < options.shuffles.count; ++shuffle) {
    const auto others = ScoredInFocus(
        verifier::Dealt(graph,
                        Dealer(graph, options.shuffles.seed).Deal(shuffle)),
        options, list);
    for (size_t i = 0; i < results.size(); ++i) {
      as_good[i] += std::ranges::any_of(others, [&](const auto& other) {
        return other.score() >= results[i].score() - 1e-12;
      });
    }
  }
  for (size_t i = 0; i < results.size(); ++i) {
    results[i].surprise->adjusted_p_value =
        (1.0 + as_good[i]) / (1.0 + options.shuffles.count);
  }
  std::erase_if(results, [&](const auto& result) {
    return result.surprise->adjusted_p_value > options.alpha.value_or(1);
  });
  return results;
}

template <typename Mine, typename Options, typename Result, typename Show>
void ExpectFindings(Mine mine, const Graph& graph, const Options& options,
                    bool has_shuffles, const std::vector<Result>& expected,
                    Show show, Random& random) {
  if (has_shuffles) {
    for (const Method method : {Method::kFast, Method::kPublished}) {
      const int threads = method == Method::kFast ? 4 : 1;
      EXPECT_EQ(
          Sorted(RunMiner(mine, graph, options, {method}, threads).results,
                 show),
          Sorted(expected, show));
    }
  } else {
    ExpectInAllWays(mine, graph, options, expected, show);
  }
  // Little memory makes for many passes.
  const SearchOptions search = {
      .method = random.Below(4) == 0 ? Method::kPublished : Method::kFast,
      .top = random.Below(2) == 0 ? 4U : 1000U,
      .memory_bytes = random.Below(2) == 0 ? 20'000U : 1'000'000'000U,
      .max_overlap = random.Below(4) / 4.0};
  verifier::ExpectShortList(RunMiner(mine, graph, options, search, 2).results,
                            expected, search, show);
}

IssOptions RandomIssOptions(const Graph& graph, Random& random) {
  IssOptions options = {1 + random.Below(2), random.Below(3)};
  // From one edge, so that something is in the focus.
  VertexId v = random.Below(graph.vertex_count());
  while (graph.neighbors(v).empty()) v = (v + 1) % graph.vertex_count();
  const auto item = [&](ItemId id) {
    return std::string(graph.item_names()[id]);
  };
  for (const VertexId end : {v, graph.neighbors(v)[0]}) {
    if (random.Below(3) == 0)
      options.focus.with_vertices.emplace_back(graph.vertex_names()[end]);
  }
  const ItemId ignored = random.Below(graph.item_count());
  if (random.Below(3) == 0) options.focus.ignored_items = {item(ignored)};
  if (random.Below(4) == 0)
    options.focus.max_frequency = Must(Threshold::Parse("55%", ""));
  for (const ItemId held :
       graph.items(v).first(std::min<size_t>(2, graph.items(v).size()))) {
    if (random.Below(4) == 0 &&
        !verifier::IsIgnored(graph, options.focus, held)) {
      options.focus.with_items.push_back(item(held));
    }
  }
  if (random.Below(3) == 0) return options;
  options.rank = SharingRank::kSurprise;
  if (random.Below(2) == 0) options.shuffles = {7, random.Below(100)};
  if (options.shuffles.count > 0 && random.Below(2) == 0) options.alpha = 0.75;
  return options;
}

class SharingFindings : public testing::TestWithParam<int> {};

TEST_P(SharingFindings, AgreeWithBruteForce) {
  // The last two reach rows of several chunks, and the search on lists.
  constexpr std::array<RandomShape, 5> kShapes = {{{24, 30, 6, 55},
                                                   {40, 45, 7, 50},
                                                   {16, 50, 8, 50},
                                                   {600, 900, 4, 50},
                                                   {6, 9, 800, 55}}};
  Random random(GetParam());
  for (const RandomShape& shape :
       std::span(kShapes).first(GetParam() < 5 ? 5 : 3)) {
    const Graph graph = RandomGraph(random, shape);
    const IssOptions options = RandomIssOptions(graph, random);
    SCOPED_TRACE(fmt::format("{} vertices", shape.vertices));
    const bool has_shuffles = options.shuffles.count > 0;
    ExpectFindings(MineIss, graph, options, has_shuffles,
                   ExpectedOfSharing(graph, options,
                                     [&](const Graph& own) {
                                       return verifier::AllIss(own, options);
                                     }),
                   ShowIss, random);

    IssSetsOptions sets = {options, 1 + random.Below(3)};
    auto expected = ExpectedOfSharing(graph, options, [&](const Graph& own) {
      return verifier::AllIssSets(own, sets);
    });
    if (options.rank == SharingRank::kSize && random.Below(3) > 0) {
      sets.subgraphs.rank = SharingRank::kBalance;
      for (IssSet& set : expected)
        set.balance = set.subgraphs[sets.min_subgraphs - 1].edge_count;
    }
    ExpectFindings(MineIssSets, graph, sets, has_shuffles, expected, ShowSet,
                   random);
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, SharingFindings, testing::Range(0, 16));

TEST(SharingFindings, SayWhyThereAreNone) {
  const Graph graph = MakeGraph("a-b b-c c-d", "a:xy b:xy c:x d:z");
  const auto why = [&](const IssOptions& options) {
    return RunMiner(MineIss, graph, options).warnings;
  };
  EXPECT_THAT(why({.focus = {.with_items = {"z"}}}),
              ElementsAre(HasSubstr("named by `with_item`")));
  EXPECT_THAT(why({.min_items = 2, .focus = {.with_vertices = {"c"}}}),
              ElementsAre(HasSubstr("\"c\" holds 1 item")));
  EXPECT_THAT(
      why({.rank = SharingRank::kSurprise, .shuffles = {19}, .alpha = 0.05}),
      Contains(HasSubstr("`alpha` 0.05 removed")));
}

TEST(SharingFindings, RefuseWhatMakesNoSense) {
  const Graph graph = MakeGraph("a-b", "a:xy b:x");
  constexpr SharingRank kSurprise = SharingRank::kSurprise;
  EXPECT_THAT(CheckIss(graph, {.rank = SharingRank::kBalance}),
              IsInvalid("for iss-sets"));
  EXPECT_THAT(CheckIss(graph, {.shuffles = {9}}),
              IsInvalid("`rank` must be surprise"));
  EXPECT_THAT(
      CheckIss(graph, {.rank = kSurprise, .shuffles = {18}, .alpha = 0.05}),
      IsInvalid("`shuffles` 19 or more"));
  EXPECT_OK(
      CheckIss(graph, {.rank = kSurprise, .shuffles = {19}, .alpha = 0.05}));
  for (const double alpha : {0.0, 1.5, std::nan("")}) {
    EXPECT_THAT(
        CheckIss(graph, {.rank = kSurprise, .shuffles = {19}, .alpha = alpha}),
        IsInvalid("`alpha` must be"));
  }
  EXPECT_THAT(
      CheckIss(graph, {.rank = kSurprise, .shuffles = {9}}, {.shard = {0, 2}}),
      IsInvalid("`shard`"));
  EXPECT_THAT(CheckIss(graph, {}, {.max_overlap = 0.5}),
              IsInvalid("needs `top`"));
  EXPECT_THAT(CheckIss(graph, {}, {.top = 1, .max_overlap = std::nan("")}),
              IsInvalid("from 0 to 1"));
  EXPECT_THAT(
      CheckIss(graph, {}, {.shard = {0, 2}, .top = 1, .max_overlap = 0.5}),
      IsInvalid("`shard`"));
  EXPECT_THAT(CheckIss(graph, {.focus = {.with_items = {"x"},
                                         .max_frequency = Threshold(1)}}),
              IsInvalid("left out by `max_frequency`"));
}

}  // namespace
}  // namespace lode
