#include "core/cohesion/kernels.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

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

size_t AddAndFilterHere(const double* first, const double* second, double* sums,
                        const Filter& filter, uint32_t* passed) {
  const hn::ScalableTag<double> d;
  const auto [frequencies, a, b, c] = filter;
  size_t count = 0;
  size_t y = 0;
  for (; y + hn::Lanes(d) <= frequencies.size(); y += hn::Lanes(d)) {
    const auto sum = hn::Add(hn::LoadU(d, first + y), hn::LoadU(d, second + y));
    hn::StoreU(sum, d, sums + y);
    const auto gain = hn::Mul(hn::Set(d, a), hn::LoadU(d, &frequencies[y]));
    const auto passes =
        hn::Ge(hn::NegMulAdd(hn::Set(d, b), sum, gain), hn::Set(d, c));
    uint64_t bits = 0;
    hn::StoreMaskBits(d, passes, reinterpret_cast<uint8_t*>(&bits));
    for (; bits != 0; bits &= bits - 1)
      passed[count++] = y + std::countr_zero(bits);
  }
  for (; y < frequencies.size(); ++y) {
    sums[y] = first[y] + second[y];
    if (a * frequencies[y] - b * sums[y] >= c) passed[count++] = y;
  }
  return count;
}

}  // namespace lode::cohesion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lode::cohesion {

HWY_EXPORT(PullHere);
HWY_EXPORT(MergeHere);
HWY_EXPORT(AddUpHere);
HWY_EXPORT(AddAndFilterHere);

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

size_t AddAndFilter(const double* first, const double* second, double* sums,
                    const Filter& filter, uint32_t* passed) {
  return HWY_DYNAMIC_DISPATCH(AddAndFilterHere)(first, second, sums, filter,
                                                passed);
}

}  // namespace lode::cohesion
#endif  // HWY_ONCE
