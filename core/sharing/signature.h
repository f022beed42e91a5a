// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_SIGNATURE_H_
#define LODE_CORE_SHARING_SIGNATURE_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "core/graph/graph.h"

namespace lode::sharing {

// Some items folded into a few bits. Most edges of a large graph share too
// little, and this shows it without a look at their lists.
class Signature {
 public:
  // If there are no more items than this, a signature tells them exactly.
  static constexpr uint32_t kBits = 120;

  static Signature Of(std::span<const ItemId> items) {
    Signature signature{};
    for (const ItemId item : items) {
      const uint32_t bit = item % kBits;
      const uint64_t mask = uint64_t{1} << (bit % 64);
      const uint64_t if_high = -uint64_t{bit / 64};
      signature.low_ |= mask & ~if_high;
      signature.high_ |= mask & if_high;
    }
    const uint64_t hidden = items.size() - signature.BitCount();
    signature.high_ |= std::min(hidden, kMostHidden) << kHiddenShift;
    return signature;
  }

  // A common item either is the first on its bit, or is hidden on both sides.
  friend Signature operator&(Signature a, const Signature& b) {
    const uint64_t least = std::min(a.high_, b.high_);
    a.low_ &= b.low_;
    a.high_ = (a.high_ & b.high_ & kHighBits) | (least & ~kHighBits);
    return a;
  }

  // Of the result, only the bits have a meaning.
  void AddBits(const Signature& other) {
    low_ |= other.low_;
    high_ |= other.high_;
  }

  bool MayHold(ItemId item) const {
    const uint32_t bit = item % kBits;
    return ((bit < 64 ? low_ : high_) >> (bit % 64) & 1) != 0;
  }

  bool MayHave(uint32_t count) const {
    return BitCount() + (high_ >> kHiddenShift) >=
           std::min<uint64_t>(count, kMostHidden);
  }

  // In rising order.
  template <typename Visit>
  void ForEachBit(Visit visit) const {
    for (uint64_t rest = low_; rest != 0; rest &= rest - 1)
      visit(static_cast<uint32_t>(std::countr_zero(rest)));
    for (uint64_t rest = high_ & kHighBits; rest != 0; rest &= rest - 1)
      visit(static_cast<uint32_t>(64 + std::countr_zero(rest)));
  }

 private:
  static constexpr uint32_t kHiddenShift = kBits - 64;
  static constexpr uint64_t kHighBits = (uint64_t{1} << kHiddenShift) - 1;
  static constexpr uint64_t kMostHidden = 255;  // Stands for any more, too.

  uint64_t BitCount() const {
    return std::popcount(low_) + std::popcount(high_ & kHighBits);
  }

  uint64_t low_;
  uint64_t high_;  // Above its bits, how many items fell on a bit already set.
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_SIGNATURE_H_
