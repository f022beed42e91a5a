#include "core/cohesion/kernels.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/cohesion/kernels.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lode::cohesion::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <typename D>
bool IsZero(D d, hn::Vec<D> bits) {
  return hn::AllTrue(d, hn::Eq(bits, hn::Zero(d)));
}

template <size_t kWords>
void PullWords(const Rows<uint32_t>& neighbors,
               std::span<const uint32_t> vertices, Lanes seen, Lanes fresh,
               uint8_t* gains) {
  const hn::CappedTag<uint64_t, kWords> d;
  for (const uint32_t v : vertices) {
    bool gained = false;
    for (size_t w = 0; w < kWords; w += hn::Lanes(d)) {
      const auto own = hn::LoadU(d, seen.bits + v * kWords + w);
      auto around = own;
      if (!IsZero(d, hn::Not(own))) {
        for (const uint32_t u : neighbors[v]) {
          around = hn::Or(around, hn::LoadU(d, seen.bits + u * kWords + w));
        }
      }
      const auto news = hn::AndNot(own, around);
      hn::StoreU(news, d, fresh.bits + v * kWords + w);
      gained |= !IsZero(d, news);
    }
    gains[v] = gained ? 1 : 0;
  }
}

template <size_t kWords>
void MergeWords(std::span<const uint32_t> vertices, Lanes fresh, Lanes lanes) {
  const hn::CappedTag<uint64_t, kWords> d;
  for (const uint32_t v : vertices) {
    for (size_t w = v * kWords; w < (v + 1) * kWords; w += hn::Lanes(d)) {
      hn::StoreU(
          hn::Or(hn::LoadU(d, lanes.bits + w), hn::LoadU(d, fresh.bits + w)), d,
          lanes.bits + w);
    }
  }
}

// Adds `weight` to the entry of each bit that is set.
template <size_t kWords>
void AddWhereSet(const std::array<uint64_t, kWords>& words, double weight,
                 double* sums) {
  const hn::ScalableTag<double> d;
  for (size_t bit = 0; bit < 64 * kWords; bit += hn::Lanes(d)) {
    const uint64_t rest = words[bit / 64] >> (bit % 64);
    const auto set =
        hn::LoadMaskBits(d, reinterpret_cast<const uint8_t*>(&rest));
    hn::StoreU(hn::Add(hn::LoadU(d, sums + bit),
                       hn::IfThenElseZero(set, hn::Set(d, weight))),
               d, sums + bit);
  }
}

// The totals are in planes too, so one chain of adders serves all searches.
template <size_t kWords>
void AddUpWords(std::span<const uint32_t> vertices,
                std::span<const Lanes> planes, double weight, double* sums) {
  const hn::CappedTag<uint64_t, kWords> d;
  std::array<std::array<uint64_t, kWords>, 64> totals;
  const size_t height = planes.size() + std::bit_width(vertices.size());
  std::memset(totals.data(), 0, height * sizeof(totals[0]));
  size_t added = 0;
  for (const uint32_t v : vertices) {
    // No carry goes higher. Stopping sooner would cost more in branches.
    const size_t top = planes.size() + std::bit_width(added++);
    for (size_t w = 0; w < kWords; w += hn::Lanes(d)) {
      auto carry = hn::Zero(d);
      size_t j = 0;
      for (; j < planes.size(); ++j) {
        const auto total = hn::LoadU(d, &totals[j][w]);
        const auto bit = hn::LoadU(d, planes[j].bits + v * kWords + w);
        const auto half = hn::Xor(total, bit);
        hn::StoreU(hn::Xor(half, carry), d, &totals[j][w]);
        carry = hn::Or(hn::And(total, bit), hn::And(half, carry));
      }
      for (; j < top; ++j) {
        const auto total = hn::LoadU(d, &totals[j][w]);
        hn::StoreU(hn::Xor(total, carry), d, &totals[j][w]);
        carry = hn::And(total, carry);
      }
    }
  }
  for (size_t j = 0; j < height; ++j, weight *= 2) {
    if (totals[j] != std::array<uint64_t, kWords>{}) {
      AddWhereSet(totals[j], weight, sums);
    }
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): `function` is a template's name.
#define LODE_FOR_WORDS(function, words) \
  ((words) == 1   ? function<1>         \
   : (words) == 2 ? function<2>         \
   : (words) == 4 ? function<4>         \
                  : function<8>)
// NOLINTEND(bugprone-macro-parentheses)

void PullHere(const Rows<uint32_t>& neighbors,
              std::span<const uint32_t> vertices, Lanes seen, Lanes fresh,
              uint8_t* gains) {
  LODE_FOR_WORDS(PullWords, seen.words)
  (neighbors, vertices, seen, fresh, gains);
}

void MergeHere(std::span<const uint32_t> vertices, Lanes fresh, Lanes lanes) {
  LODE_FOR_WORDS(MergeWords, lanes.words)(vertices, fresh, lanes);
}

void AddUpHere(std::span<const uint32_t> vertices,
               std::span<const Lanes> planes, double weight, double* sums) {
  if (planes.empty()) return;
  LODE_FOR_WORDS(AddUpWords, planes[0].words)(vertices, planes, weight, sums);
}

#undef LODE_FOR_WORDS

template <typename D>
uint64_t BitsOf(D d, hn::Mask<D> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(d, mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

// Goes through the items from `y` on, for as long as they fill a vector.
//
// With F and D the stem's totals, let g(z) = D * n(z) - F * sums[z]. Putting y
// in the place of x makes the stem less cohesive exactly when
// g(y) + F * both_ways[x][y] - g(x) is below 0. This needs no division, and
// IsChild() settles the items that are too close to call.
template <typename D>
HWY_INLINE Rank* AddChildren(D d, size_t& next, const Problem& problem,
                             const double* earlier_sums, const Stem& stem,
                             const Rival* rivals, Rank* children) {
  const double* const row = problem.both_ways[stem.items.back()].data();
  const double* const frequencies = stem.frequencies;
  double* const sums = stem.sums;
  const auto size = hn::Set(d, stem.totals.size);
  const auto frequency = hn::Set(d, stem.totals.frequency);
  const auto distance = hn::Set(d, stem.totals.distance);
  const auto low = hn::Set(d, problem.min_cohesion * (1 - kTolerance));
  const auto high = hn::Set(d, problem.min_cohesion * (1 + kTolerance));
  const auto doubt = hn::Set(d, kTolerance * stem.totals.distance *
                                    (stem.totals.frequency + frequencies[0]));
  const size_t count = problem.frequencies.size();
  const size_t lanes = hn::Lanes(d);
  size_t y = next;
  for (; y + lanes <= count; y += lanes) {
    const auto sum =
        hn::Add(hn::LoadU(d, earlier_sums + y), hn::LoadU(d, row + y));
    hn::StoreU(sum, d, sums + y);
    const auto n = hn::LoadU(d, frequencies + y);
    const auto above = hn::Mul(size, hn::Add(frequency, n));
    const auto below = hn::Add(distance, sum);
    const auto cohesive = hn::Ge(above, hn::Mul(low, below));
    if (hn::AllFalse(d, cohesive)) continue;

    auto gain = hn::Set(d, -std::numeric_limits<double>::infinity());
    for (size_t i = 0; i < stem.items.size(); ++i) {
      gain =
          hn::Max(gain, hn::MulSub(frequency, hn::LoadU(d, rivals[i].row + y),
                                   hn::Set(d, rivals[i].g)));
    }
    gain = hn::Add(gain, hn::NegMulAdd(frequency, sum, hn::Mul(distance, n)));
    uint64_t likely = BitsOf(d, hn::And(cohesive, hn::Le(gain, doubt)));
    const uint64_t sure = BitsOf(d, hn::And(hn::Ge(above, hn::Mul(high, below)),
                                            hn::Lt(gain, hn::Neg(doubt))));
    for (uint64_t rest = likely & ~sure; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      if (!IsChild(problem, stem, y + lane)) likely ^= uint64_t{1} << lane;
    }
    HWY_UNROLL(8)
    for (size_t lane = 0; lane < lanes; ++lane) {
      *children = y + lane;
      children += (likely >> lane) & 1;
    }
  }
  next = y;
  return children;
}

size_t FindChildrenHere(const Problem& problem, const double* earlier_sums,
                        const Stem& stem, Rival* rivals, Rank* children) {
  const std::span<const double> row = problem.both_ways[stem.items.back()];
  for (size_t i = 0; i < stem.items.size(); ++i) {
    const Rank x = stem.items[i];
    stem.sums[x] = earlier_sums[x] + row[x];
    rivals[i] = {problem.both_ways[x].data(),
                 stem.totals.distance * stem.frequencies[x] -
                     stem.totals.frequency * stem.sums[x]};
  }
  size_t next = 0;
  Rank* end = AddChildren(hn::ScalableTag<double>(), next, problem,
                          earlier_sums, stem, rivals, children);
  end = AddChildren(hn::CappedTag<double, 1>(), next, problem, earlier_sums,
                    stem, rivals, end);
  return end - children;
}

}  // namespace lode::cohesion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lode::cohesion {

HWY_EXPORT(PullHere);
HWY_EXPORT(MergeHere);
HWY_EXPORT(AddUpHere);
HWY_EXPORT(FindChildrenHere);

void Pull(const Rows<uint32_t>& neighbors, std::span<const uint32_t> vertices,
          Lanes seen, Lanes fresh, uint8_t* gains) {
  HWY_DYNAMIC_DISPATCH(PullHere)(neighbors, vertices, seen, fresh, gains);
}

void Merge(std::span<const uint32_t> vertices, Lanes fresh, Lanes lanes) {
  HWY_DYNAMIC_DISPATCH(MergeHere)(vertices, fresh, lanes);
}

void AddUp(std::span<const uint32_t> vertices, std::span<const Lanes> planes,
           double weight, double* sums) {
  HWY_DYNAMIC_DISPATCH(AddUpHere)(vertices, planes, weight, sums);
}

std::span<Rank> FindChildren(const Problem& problem, const double* earlier_sums,
                             const Stem& stem, Arena& arena) {
  const std::span<Rank> children =
      arena.Allocate<Rank>(problem.frequencies.size());
  return children.first(HWY_DYNAMIC_DISPATCH(FindChildrenHere)(
      problem, earlier_sums, stem,
      arena.Allocate<Rival>(stem.items.size()).data(), children.data()));
}

}  // namespace lode::cohesion
#endif  // HWY_ONCE
