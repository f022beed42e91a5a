// All searches of a batch take a step together: a vertex is reached by those
// that have reached a neighbour. The step's number is then written, in binary,
// to those searches' bits in a few planes, which are summed at the end. So a
// long, thin graph costs no more than plain searches would.

#include <algorithm>
#include <array>
#include <bit>
#include <deque>
#include <memory>
#include <numeric>
#include <vector>

#include "base/afford.h"
#include "core/cohesion/distances.h"
#include "core/cohesion/kernels.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

constexpr size_t kBlockVertices = 2048;

// Owns lanes that start on a cache line, so that a vertex's take just one.
class LaneArray {
 public:
  LaneArray(size_t vertices, size_t words)
      : size_(vertices * words),
        memory_(Allocate(size_ + Lanes::kMaxWords)),
        lanes_{memory_.get(), words} {
    while (reinterpret_cast<uintptr_t>(lanes_.bits) % 64 != 0) ++lanes_.bits;
  }

  Lanes lanes() const { return lanes_; }

  void Clear() const {
    constexpr size_t kBlock = kBlockVertices * 64;
    ParallelFor((size_ + kBlock - 1) / kBlock, [&](size_t block) {
      std::fill(lanes_.bits + block * kBlock,
                lanes_.bits + std::min(size_, (block + 1) * kBlock), 0);
    });
  }

 private:
  static std::unique_ptr<uint64_t[]> Allocate(size_t words) {
    Afford(words * sizeof(uint64_t));
    return std::make_unique_for_overwrite<uint64_t[]>(words);
  }

  size_t size_;
  std::unique_ptr<uint64_t[]> memory_;
  Lanes lanes_;
};

template <typename Visit>
void ForEachBlock(std::span<const uint32_t> vertices, Visit visit) {
  ParallelFor((vertices.size() + kBlockVertices - 1) / kBlockVertices,
              [&](size_t block) {
                const auto rest = vertices.subspan(block * kBlockVertices);
                visit(rest.first(std::min(rest.size(), kBlockVertices)));
              });
}

class BatchSearch {
 public:
  BatchSearch(const Network& network, size_t words,
              const SearchContext& context)
      : network_(network),
        context_(context),
        size_(network.neighbors.size()),
        words_(words),
        seen_(size_, words),
        fresh_(size_, words),
        marks_(Filled<uint8_t>(size_)),
        all_(Filled<uint32_t>(size_)) {
    MakeRoom(active_, size_);
    MakeRoom(near_, size_);
    std::iota(all_.begin(), all_.end(), 0);
  }

  // Fills the columns of the items from `first` on.
  void Run(size_t first, Matrix& sums) {
    const size_t count = std::min(64 * words_, sums.size() - first);
    Start(first, count);
    for (size_t step = 1; !active_.empty() && !context_.stopped(); ++step) {
      Step(step);
    }
    ParallelFor(sums.size(), [&](size_t x) {
      if (!context_.stopped()) AddUpRow(x, sums[x].subspan(first, count));
    });
  }

 private:
  void Start(size_t first, size_t count) {
    seen_.Clear();
    planes_.clear();
    std::ranges::fill(marks_, 0);
    for (size_t lane = 0; lane < count; ++lane) {
      for (const uint32_t v : network_.holders[first + lane]) {
        seen_.lanes()[v][lane / 64] |= uint64_t{1} << (lane % 64);
        marks_[v] = 1;
      }
    }
    KeepMarked(all_);
  }

  // Leaves no marks.
  void KeepMarked(std::span<const uint32_t> vertices) {
    active_.resize(vertices.size());
    size_t count = 0;
    for (const uint32_t v : vertices) {
      active_[count] = v;
      count += std::exchange(marks_[v], 0);
    }
    active_.resize(count);
  }

  // The vertices that may gain: while few have just done so, their neighbours.
  std::span<const uint32_t> Candidates() {
    if (active_.size() > size_ / 16) return all_;
    near_.clear();
    for (const uint32_t u : active_) {
      for (const uint32_t v : network_.neighbors[u]) {
        if (std::exchange(marks_[v], 1) == 0) near_.push_back(v);
      }
    }
    return near_;
  }

  void Step(size_t step) {
    const std::span<const uint32_t> candidates = Candidates();
    ForEachBlock(candidates, [&](std::span<const uint32_t> block) {
      Pull(network_.neighbors, block, seen_.lanes(), fresh_.lanes(),
           marks_.data());
    });
    KeepMarked(candidates);
    if (active_.empty()) return;
    if (std::has_single_bit(step)) AddPlane();
    ForEachBlock(active_, [&](std::span<const uint32_t> block) {
      Merge(block, fresh_.lanes(), seen_.lanes());
      for (size_t j = 0; j < planes_.size(); ++j) {
        if ((step >> j & 1) != 0) Merge(block, fresh_.lanes(), planes_[j]);
      }
    });
  }

  void AddPlane() {
    if (plane_arrays_.size() == planes_.size()) {
      plane_arrays_.emplace_back(size_, words_);
    }
    const LaneArray& array = plane_arrays_[planes_.size()];
    array.Clear();
    planes_.push_back(array.lanes());
  }

  void AddUpRow(size_t x, std::span<double> row) const {
    const std::span<const uint32_t> holders = network_.holders[x];
    const double missed = network_.unreachable_distance;
    alignas(64) std::array<double, 64 * Lanes::kMaxWords> sums;
    // All start as missed, and those that were seen are put right.
    std::ranges::fill(sums, static_cast<double>(holders.size()) *
                                (missed > 0 ? missed : network_.leaf_steps));
    if (missed > 0) {
      const Lanes seen = seen_.lanes();
      AddUp(holders, {&seen, 1}, network_.leaf_steps - missed, sums.data());
    }
    AddUp(holders, planes_, 1, sums.data());
    std::copy_n(sums.begin(), row.size(), row.begin());
  }

  const Network& network_;
  const SearchContext& context_;
  const size_t size_;
  const size_t words_;
  const LaneArray seen_;
  const LaneArray fresh_;  // Valid at the active vertices.
  std::deque<LaneArray> plane_arrays_;
  std::vector<Lanes> planes_;  // Those in use.
  std::vector<uint8_t> marks_;
  std::vector<uint32_t> all_;
  std::vector<uint32_t> active_;  // Those that gained in the last step.
  std::vector<uint32_t> near_;
};

}  // namespace

void SumDistancesInBits(const Network& network, Matrix& sums,
                        SearchContext& context) {
  const size_t words =
      std::min(Lanes::kMaxWords, std::bit_ceil((sums.size() + 63) / 64));
  const size_t batches = (sums.size() + 64 * words - 1) / (64 * words);
  BatchSearch search(network, words, context);
  for (size_t batch = 0; batch < batches && !context.stopped(); ++batch) {
    search.Run(batch * 64 * words, sums);
    context.AddProgress(kDistanceWork / batches);
  }
  for (size_t x = 0; x < sums.size(); ++x) sums[x][x] = 0;
}

}  // namespace lode::cohesion
