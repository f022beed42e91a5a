// Fisher's test, its corrections, and the search for a class's subgraphs.

#include "core/classes/classes.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "core/findings/class_rule.h"
#include "core/findings/class_shuffles.h"
#include "core/findings/fisher.h"
#include "core/graph/builder.h"
#include "core/pattern/notation.h"
#include "tests/support/graphs.h"
#include "tests/support/mining.h"

namespace lode {
namespace {

constexpr std::array kAlternatives = {
    Alternative::kTwoSided, Alternative::kEnriched, Alternative::kDepleted};

uint64_t Choose(uint64_t n, uint64_t k) {
  uint64_t ways = k <= n ? 1 : 0;
  for (uint64_t i = 1; i <= k && k <= n; ++i) ways = ways * (n - k + i) / i;
  return ways;
}

// In whole numbers, for up to 50 graphs.
double ExactP(uint32_t hits, uint32_t support, uint32_t in_class,
              uint32_t total, Alternative alternative) {
  const auto ways = [&](uint32_t k) {
    return Choose(in_class, k) * Choose(total - in_class, support - k);
  };
  uint64_t tail = 0;
  for (uint32_t k = 0; k <= support; ++k) {
    const bool counts = alternative == Alternative::kTwoSided
                            ? ways(k) <= ways(hits)
                        : alternative == Alternative::kEnriched ? k >= hits
                                                                : k <= hits;
    if (counts) tail += ways(k);
  }
  return static_cast<double>(tail) /
         static_cast<double>(Choose(total, support));
}

TEST(Fisher, AgreesWithWholeNumbersAndKeepsItsBounds) {
  for (const Alternative alternative : kAlternatives) {
    for (const auto& [in, out] : {std::pair{1U, 9U}, {12U, 12U}, {17U, 6U}}) {
      const FisherTest test(in, in + out, alternative);
      std::vector<double> best(out + 1);  // Within the hits so far.
      for (uint32_t hits = 0; hits <= in; ++hits) {
        for (uint32_t misses = 0; misses <= out; ++misses) {
          const double p =
              ExactP(hits, hits + misses, in, in + out, alternative);
          const double score = test.Score(hits, misses);
          EXPECT_NEAR(std::pow(10, -score), p, 1e-12 * p);
          best[misses] = std::max(
              {best[misses], score, misses > 0 ? best[misses - 1] : 0});
          EXPECT_GE(test.Bound(hits, misses), best[misses]);
          EXPECT_GE(test.Bound(uint64_t{hits} + misses), score);
          EXPECT_GE(test.Best(hits + misses), score);
        }
      }
    }
  }
}

TEST(Fisher, HoldsFarBelowTheLeastDouble) {
  // Only one table is as extreme, and its chance is 1 / C(200000, 100000).
  const double log10_ways = 200'000 * std::log10(2.0) -
                            std::log10(std::numbers::pi * 100'000) / 2 +
                            std::log10(1 - 1 / 8e5);
  EXPECT_NEAR(
      FisherTest(100'000, 200'000, Alternative::kEnriched).Score(100'000, 0),
      log10_ways, 1e-9);
  EXPECT_NEAR(
      FisherTest(100'000, 200'000, Alternative::kTwoSided).Score(100'000, 0),
      log10_ways - std::log10(2.0), 1e-9);
}

TEST(Fisher, OddsRatios) {
  const FisherTest test(10, 30, Alternative::kTwoSided);
  EXPECT_EQ(test.OddsRatio(5, 4), 4);
  EXPECT_EQ(test.OddsRatio(0, 4), 0);
  EXPECT_EQ(test.OddsRatio(5, 0), HUGE_VAL);
  EXPECT_EQ(test.OddsRatio(10, 20), 1);
}

// With one property, where an empty value is missing.
Graph WithProperty(const Graph& graph, std::string_view name,
                   const std::vector<std::string>& values) {
  GraphBuilder builder;
  for (uint32_t g = 0; g < graph.graph_count(); ++g) {
    builder.SelectGraph(g);
    builder.SetProperty(name, values[g]);
    const auto add = [&](VertexId v) {
      return builder.AddVertex(graph.vertex_names()[v]);
    };
    for (const VertexId v : graph.vertices_of(g)) {
      builder.SetLabel(add(v), graph.vertex_label_names()[graph.label(v)]);
      for (size_t i = 0; i < graph.neighbors(v).size(); ++i) {
        builder.AddEdge(add(v), add(graph.neighbors(v)[i]),
                        graph.edge_label_names()[graph.edge_label(v, i)]);
      }
    }
  }
  std::vector<std::string> warnings;
  return std::move(builder).Build(warnings);
}

std::string SplitOf(std::string_view name,
                    const std::vector<std::string>& values,
                    std::string_view rule) {
  Random random(1);
  const Graph graph = WithProperty(
      RandomLabelled(random,
                     {static_cast<uint32_t>(values.size()), 2, 1, 1, 1}),
      name, values);
  const absl::StatusOr<ClassSplit> split = ClassSplit::Of(graph, rule);
  if (!split.ok()) return std::string(split.status().message());
  std::string text(values.size(), '-');
  for (size_t i = 0; i < split->graphs.size(); ++i)
    text[split->graphs[i]] = split->in_class[i] != 0 ? 'y' : 'n';
  return text;
}

TEST(ClassRule, ComparesNumbersAsNumbersAndTextAsText) {
  using testing::HasSubstr;
  EXPECT_EQ(SplitOf("x", {"1", "1.0", "", "2", "1e0"}, "x=1.00"), "yy-ny");
  EXPECT_EQ(SplitOf("x", {"1", "1.0", "none"}, "x=1"), "ynn");
  EXPECT_EQ(SplitOf("x", {"9", "10", "11"}, "x >= 10"), "nyy");
  EXPECT_EQ(SplitOf("x", {"9", "10", "11"}, "x>10"), "nny");
  EXPECT_EQ(SplitOf("x", {"9", "10", "11"}, "x<=10"), "yyn");
  EXPECT_EQ(SplitOf("x", {"-9", "10", "11"}, "x<-1"), "ynn");
  EXPECT_EQ(SplitOf("x", {"0,5", "1,25"}, "x>1"), "ny");
  EXPECT_EQ(SplitOf("Ki<10", {"a=b", "c"}, "Ki<10=a=b"), "yn");
  EXPECT_THAT(SplitOf("x", {"1,250", "2,500"}, "x>2"), HasSubstr("\"1,250\""));
  EXPECT_THAT(SplitOf("x", {"1", ">10"}, "x>5"), HasSubstr("value \">10\""));
  EXPECT_THAT(SplitOf("x", {"1", "2"}, "x>high"), HasSubstr("needs a number"));
  EXPECT_THAT(
      SplitOf("x", {"a", "b", "b"}, "x=A"),
      HasSubstr(R"(none of the graphs, so there is nothing to compare; )"
                R"(the values of "x" are "b" (2), "a" (1))"));
  EXPECT_THAT(SplitOf("x", {"1", "2", ""}, "x>0"), HasSubstr("takes all"));
  EXPECT_THAT(SplitOf("x", {"1", "2"}, "y=1"), HasSubstr("graphs have \"x\""));
  EXPECT_THAT(SplitOf("x", {"1", "2"}, "x"), HasSubstr("needs a value"));
}

// A job, and its answer from the list of all its patterns.
class ClassCase {
 public:
  explicit ClassCase(uint64_t seed) : random_(seed), graph_(MakeData()) {
    options_.classes = {.rule = "y=1",
                        .alternative = kAlternatives[random_.Below(3)]};
    PatternOptions& patterns = options_.subgraphs.patterns;
    if (random_.Below(2) == 0) patterns.max_edges = 3;
    patterns.min_edges = random_.Below(3);
    patterns.whole_rings = random_.Below(3) == 0;
    if (random_.Below(2) == 0)
      options_.subgraphs.keep = SubgraphOptions::Keep::kClosed;
    SubgraphOptions all = options_.subgraphs;
    all.patterns.min_support.emplace(1);
    all.patterns.with_cover = true;
    family_ = RunMiner(MineSubgraphs, known_, all).results;
  }

  void CheckPlain() {
    ClassJobOptions options = options_;
    options.subgraphs.patterns.min_support.emplace(3);
    ExpectInAllWays(MineClasses, graph_, options,
                    Expected(3, [](double) { return -1; }), Show());
  }

  // These two give the number of results.
  size_t CheckTarone(double alpha) {
    uint32_t least = 0;
    double tested = 0;
    for (double lowest_p = 1; least == 0 || tested * lowest_p > alpha;) {
      ++least;
      tested = static_cast<double>(std::ranges::count_if(
          family_, [&](const auto& one) { return one.support >= least; }));
      for (uint32_t k = 0; k <= std::min(least, in_class()); ++k) {
        if (least - k <= total() - in_class())
          lowest_p = std::min(lowest_p, P(k, least));
      }
    }
    ClassJobOptions options = options_;
    options.classes.alpha = alpha;
    options.on_summary = [&](const ClassSummary& summary) {
      EXPECT_EQ(summary.tested_support.value_or(least), least);
      EXPECT_TRUE(!summary.tested_support || summary.tested_patterns == tested);
    };
    return Check(options,
                 Expected(least, [&](double p) { return p * tested; }));
  }

  size_t CheckShuffles(std::optional<double> alpha) {
    constexpr uint32_t kShuffles = 139;
    const FisherTest test(in_class(), total(), options_.classes.alternative);
    std::vector<double> lowest(kShuffles, 2);
    for (uint32_t shuffle = 0; shuffle < kShuffles; ++shuffle) {
      std::vector<uint8_t> dealt(total());
      for (const uint32_t g : DealClass(test, 7, shuffle)) dealt[g] = 1;
      for (const FrequentSubgraph& one : family_) {
        if (alpha || one.support >= 4)
          lowest[shuffle] =
              std::min(lowest[shuffle], P(Hits(one, dealt), one.support));
      }
    }
    ClassJobOptions options = options_;
    options.classes.alpha = alpha;
    options.classes.shuffles = kShuffles;
    options.classes.seed = 7;
    if (!alpha) options.subgraphs.patterns.min_support.emplace(4);
    return Check(options, Expected(alpha ? 1 : 4, [&](double p) {
                   const auto as_low = std::ranges::count_if(
                       lowest, [&](double low) { return low <= p; });
                   return static_cast<double>(1 + as_low) / (kShuffles + 1);
                 }));
  }

 private:
  // The class follows a label, with noise. Some graphs have no value.
  Graph MakeData() {
    const Graph graph = RandomLabelled(random_, {36, 4, 5, 4, 1});
    std::vector<std::string> values;
    for (uint32_t g = 0; g < graph.graph_count(); ++g) {
      const bool has = std::ranges::any_of(graph.vertices_of(g), [&](auto v) {
        return graph.label(v) == 1 && graph.neighbors(v).size() > 1;
      });
      const bool is_in = g < 2 ? g == 0 : has != (random_.Below(15) == 0);
      values.emplace_back(g % 9 == 8 ? "" : is_in ? "1" : "0");
    }
    GraphBuilder builder;
    for (uint32_t g = 0; g < graph.graph_count(); ++g) {
      if (values[g].empty()) continue;
      builder.SelectGraph(in_class_.size());
      in_class_.push_back(values[g] == "1" ? 1 : 0);
      for (const VertexId v : graph.vertices_of(g)) {
        const VertexId own = builder.AddVertex(std::to_string(v));
        builder.SetLabel(own, graph.vertex_label_names()[graph.label(v)]);
        for (const VertexId u : graph.neighbors(v))
          builder.AddEdge(own, builder.AddVertex(std::to_string(u)),
                          graph.edge_label_names()[graph.edge_label(v, 0)]);
      }
    }
    std::vector<std::string> warnings;
    known_ = std::move(builder).Build(warnings);
    return WithProperty(graph, "y", values);
  }

  uint32_t total() const { return in_class_.size(); }
  uint32_t in_class() const { return std::ranges::count(in_class_, 1); }

  static uint32_t Hits(const FrequentSubgraph& one,
                       const std::vector<uint8_t>& in_class) {
    return std::ranges::count_if(one.cover,
                                 [&](uint32_t g) { return in_class[g] != 0; });
  }

  double P(uint32_t hits, uint32_t support) {
    double& p = known_p_[support * 64 + hits];
    if (p == 0)
      p = ExactP(hits, support, in_class(), total(),
                 options_.classes.alternative);
    return p;
  }

  // A negative adjusted p-value is none.
  template <typename Adjust>
  std::vector<FrequentSubgraph> Expected(uint32_t least, Adjust adjust) {
    std::vector<FrequentSubgraph> expected;
    for (FrequentSubgraph one : family_) {
      if (one.support < least) continue;
      const uint32_t hits = Hits(one, in_class_);
      const double p = P(hits, one.support);
      one.evidence = {.class_support = hits, .log10_p_value = std::log10(p)};
      if (adjust(p) >= 0) one.evidence->adjusted_p_value = adjust(p);
      expected.push_back(std::move(one));
    }
    return expected;
  }

  std::function<std::string(const FrequentSubgraph&)> Show() const {
    return [this](const FrequentSubgraph& one) {
      const ClassEvidence evidence = one.evidence.value_or(ClassEvidence());
      return fmt::format("{} {} {} {:.6f} {:.6f}",
                         Notation(graph_, one.pattern), one.support,
                         evidence.class_support, one.score() + 1,
                         std::log(evidence.adjusted_p_value.value_or(1)) - 1);
    };
  }

  size_t Check(const ClassJobOptions& options,
               std::vector<FrequentSubgraph> expected) {
    std::erase_if(expected, [&](const FrequentSubgraph& one) {
      return one.evidence &&
             one.evidence->adjusted_p_value > options.classes.alpha.value_or(1);
    });
    std::ranges::sort(expected, std::greater(), &FrequentSubgraph::score);
    for (const Method method : {Method::kFast, Method::kPublished}) {
      EXPECT_EQ(
          Sorted(RunMiner(MineClasses, graph_, options, {method}, 3).results,
                 Show()),
          Sorted(expected, Show()));
    }
    // With too little memory to keep the results of the first search.
    EXPECT_EQ(
        Sorted(
            RunMiner(MineClasses, graph_, options, {.memory_bytes = 1}).results,
            Show()),
        Sorted(expected, Show()));
    const auto top = RunMiner(MineClasses, graph_, options, {.top = 3}).results;
    EXPECT_EQ(top.size(), std::min<size_t>(3, expected.size()));
    for (size_t i = 0; i < std::min(top.size(), expected.size()); ++i)
      EXPECT_NEAR(top[i].score(), expected[i].score(), 1e-9);
    return expected.size();
  }

  Random random_;
  std::vector<uint8_t> in_class_;   // By graph of `known_`.
  Graph known_ = MakeGraph("a-b");  // The graphs that have a value.
  const Graph graph_;
  ClassJobOptions options_;
  std::vector<FrequentSubgraph> family_;
  std::vector<double> known_p_ = std::vector<double>(size_t{64} * 64);
};

TEST(Classes, AgreeWithTheListOfAllPatterns) {
  size_t by_tarone = 0;
  size_t by_shuffles = 0;
  for (uint64_t seed = 1; seed <= 40; ++seed) {
    SCOPED_TRACE(seed);
    ClassCase one(seed);
    one.CheckPlain();
    by_tarone += one.CheckTarone(0.1);
    by_shuffles += one.CheckShuffles(0.1);
    one.CheckShuffles(std::nullopt);
  }
  EXPECT_GT(by_tarone, 20);
  EXPECT_GT(by_shuffles, by_tarone);
}

// With a class that means nothing, any finding is a false one.
TEST(Classes, FindSomethingInRandomClassesNoMoreOftenThanAlpha) {
  constexpr int kTrials = 400;
  Random random(5);
  const Graph graph = RandomLabelled(random, {60, 5, 5, 3, 1});
  std::array<int, 2> erred = {};  // By Tarone's, and by shuffles.
  for (int trial = 0; trial < kTrials; ++trial) {
    std::vector<std::string> values(graph.graph_count(), "0");
    for (const uint32_t g : random.Sample(23, graph.graph_count()))
      values[g] = "1";
    const Graph data = WithProperty(graph, "y", values);
    for (const uint32_t shuffled : {0U, 1U}) {
      const ClassJobOptions options = {
          .subgraphs = {.patterns = {.max_edges = 3}},
          .classes = {"y=1", Alternative::kTwoSided, 0.2, 49 * shuffled,
                      static_cast<uint64_t>(trial)}};
      erred[shuffled] +=
          RunMiner(MineClasses, data, options).results.empty() ? 0 : 1;
    }
  }
  // At 0.2 the mean is 80, and the deviation 8. Ties make a test more careful.
  EXPECT_LE(erred[1], 100);
  EXPECT_GE(erred[1], 50);
  EXPECT_LT(erred[0], erred[1]);
  RecordProperty("tarone", erred[0]);
  RecordProperty("shuffles", erred[1]);
}

TEST(ClassShuffles, CountSupportsThatPassAByte) {
  const FisherTest test(700, 1000, Alternative::kTwoSided);
  const SearchContext context;
  std::vector<uint32_t> graphs(600);
  std::iota(graphs.begin(), graphs.end(), 0);
  ClassShuffles shuffles(test, 130, 3, 130, context);
  shuffles.Add(graphs);
  const std::vector<double> bests = shuffles.bests();
  for (uint32_t shuffle = 0; shuffle < 130; ++shuffle) {
    const uint32_t hits = std::ranges::count_if(
        DealClass(test, 3, shuffle), [](uint32_t g) { return g < 600; });
    EXPECT_EQ(bests[shuffle], test.Score(hits, 600 - hits));
  }
}

}  // namespace
}  // namespace lode
