#include "core/search/sampler.h"

#include <gtest/gtest.h>

#include "core/search/branch.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

// Each node is a subset of `things`, so the last child has half of all that
// lies below; and the costs do not tell.
void CountSubsets(Branch& branch, size_t things, SearchContext& context) {
  context.AdmitResult();
  branch.Explore(
      things, [](size_t) { return 1; },
      [&](size_t i, Branch& child) { CountSubsets(child, i, context); });
}

struct Sampled {
  double estimate;
  uint64_t visits;
  bool has_skipped;
};

Sampled SampleSubsets(size_t things, double width, uint64_t seed) {
  Sampler sampler(width, {}, seed);
  SearchContext context({.sampler = &sampler});
  sampler.Start(context);
  Branch root(context);
  CountSubsets(root, things, context);
  return {sampler.Finish().results, context.results(), sampler.has_skipped()};
}

TEST(Sampler, HasNoBiasOnALopsidedTreeOfWhichItSeesLittle) {
  constexpr int kRuns = 2000;
  double sum = 0;
  for (int seed = 0; seed < kRuns; ++seed) {
    const Sampled sampled = SampleSubsets(16, 16, MixKey(0, seed));
    EXPECT_LT(sampled.visits, 2000);
    EXPECT_TRUE(sampled.has_skipped);
    sum += sampled.estimate;
  }
  EXPECT_NEAR(sum / kRuns / (1 << 16), 1, 0.1);
}

TEST(Sampler, CountsATreeThatIsNarrowerThanItself) {
  const Sampled sampled = SampleSubsets(8, 1000, 1);
  EXPECT_EQ(sampled.estimate, 256);
  EXPECT_FALSE(sampled.has_skipped);
}

}  // namespace
}  // namespace lode
