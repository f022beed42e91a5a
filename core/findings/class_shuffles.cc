#include "core/findings/class_shuffles.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

#include "base/afford.h"
#include "core/graph/random.h"
#include "core/search/shard.h"

namespace lode {
namespace {

constexpr double kNoScore = -std::numeric_limits<double>::infinity();

uint64_t HashOfGraphs(std::span<const uint32_t> graphs) {
  uint64_t hash = 1;
  for (const uint32_t graph : graphs) hash += MixKey(0, graph);
  return hash;
}

}  // namespace

std::vector<uint32_t> DealClass(const FisherTest& test, uint64_t seed,
                                uint32_t shuffle) {
  Random random(MixKey(seed, shuffle));
  auto graphs = Filled<uint32_t>(test.total());
  std::iota(graphs.begin(), graphs.end(), 0);
  for (uint32_t i = 0; i < test.in_class(); ++i)
    std::swap(graphs[i], graphs[i + random.Below(test.total() - i)]);
  graphs.resize(test.in_class());
  return graphs;
}

ClassShuffles::ClassShuffles(const FisherTest& test, uint32_t shuffles,
                             uint64_t seed, uint32_t wanted,
                             const SearchContext& context)
    : test_(test),
      shuffles_(shuffles),
      wanted_(std::clamp<uint32_t>(wanted, 1, shuffles)),
      blocks_((size_t{shuffles} + kLanes - 1) / kLanes),
      dealt_(Filled<Block>(blocks_ * test.total())),
      bar_(kNoScore),
      bests_(Filled(shuffles, kNoScore)),
      sorted_(Filled(shuffles, kNoScore)) {
  ParallelFor(blocks_, [&](size_t block) {
    std::vector<uint32_t> members;
    for (size_t lane = 0; lane < kLanes && !context.stopped(); ++lane) {
      const size_t shuffle = block * kLanes + lane;
      if (shuffle < shuffles) members = DealClass(test, seed, shuffle);
      for (const uint32_t graph : members)
        dealt_[graph * blocks_ + block][lane] = 1;
    }
  });
}

// Of at most 255 graphs.
void ClassShuffles::CountHits(std::span<const uint32_t> graphs,
                              std::span<Block> hits) const {
  for (size_t block = 0; block < blocks_; ++block) {
    Block sums = {};
    for (const uint32_t graph : graphs) {
      const Block& dealt = dealt_[graph * blocks_ + block];
#pragma GCC unroll 8
      for (size_t lane = 0; lane < kLanes; ++lane) sums[lane] += dealt[lane];
    }
    hits[block] = sums;
  }
}

// Scores are highest at the ends of any range of hits.
bool ClassShuffles::Matters(uint32_t support, uint32_t fewest,
                            uint32_t most) const {
  return test_.Score(most, support - most) > bar() ||
         test_.Score(fewest, support - fewest) > bar();
}

void ClassShuffles::Add(std::span<const uint32_t> graphs) {
  constexpr size_t kMostInByte = 255;
  Scratch& scratch = scratch_.Get();
  const uint64_t hash = HashOfGraphs(graphs);
  if (std::exchange(scratch.seen[hash % scratch.seen.size()], hash) == hash)
    return;
  if (scratch.few.empty()) {
    scratch.many = Filled<uint32_t>(blocks_ * kLanes);
    scratch.few = Filled<Block>(blocks_);
  }
  const auto support = static_cast<uint32_t>(graphs.size());
  for (size_t start = 0; start < support; start += kMostInByte) {
    CountHits(graphs.subspan(start, std::min(kMostInByte, support - start)),
              scratch.few);
    if (support <= kMostInByte) {
      uint8_t fewest = kMostInByte;
      uint8_t most = 0;
      for (const Block& block : scratch.few) {
        for (const uint8_t hits : block) {
          fewest = std::min(fewest, hits);
          most = std::max(most, hits);
        }
      }
      if (!Matters(support, fewest, most)) return;
    }
    if (start == 0) std::ranges::fill(scratch.many, 0);
    for (size_t block = 0; block < blocks_; ++block) {
      const Block few = scratch.few[block];
      uint32_t* const many = &scratch.many[block * kLanes];
      for (size_t lane = 0; lane < kLanes; ++lane) many[lane] += few[lane];
    }
  }
  Record(support, std::span(scratch.many).first(shuffles_));
}

void ClassShuffles::Record(uint32_t support, std::span<const uint32_t> hits) {
  const auto [fewest, most] = std::ranges::minmax(hits);
  if (!Matters(support, fewest, most)) return;
  auto scores = Filled<double>(most - fewest + 1);
  for (uint32_t count = fewest; count <= most; ++count)
    scores[count - fewest] = test_.Score(count, support - count);

  const MutexLock lock(mutex_);
  bool has_risen = false;
  for (size_t shuffle = 0; shuffle < hits.size(); ++shuffle) {
    const double score = scores[hits[shuffle] - fewest];
    if (score <= std::max(bests_[shuffle], bar())) continue;
    bests_[shuffle] = score;
    has_risen = true;
  }
  if (has_risen) RaiseBar();
}

void ClassShuffles::AddBests(std::span<const double> bests) {
  const MutexLock lock(mutex_);
  for (size_t shuffle = 0; shuffle < bests.size(); ++shuffle)
    bests_[shuffle] = std::max(bests_[shuffle], bests[shuffle]);
  RaiseBar();
}

void ClassShuffles::RaiseBar() {
  sorted_ = bests_;
  const auto last_wanted = sorted_.begin() + wanted_ - 1;
  std::ranges::nth_element(sorted_, last_wanted, std::greater());
  bar_.store(*last_wanted, std::memory_order_relaxed);
}

std::vector<double> ClassShuffles::bests() const {
  const MutexLock lock(mutex_);
  return bests_;
}

}  // namespace lode
