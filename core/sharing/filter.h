// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SHARING_FILTER_H_
#define LODE_CORE_SHARING_FILTER_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace lode::sharing {

// Calls `visit(i)`, in order, for each i below `count` that passes `test`. Many
// tests run before any visit, with no branch and no write between them, so they
// all wait for memory at once.
template <typename Test, typename Visit>
inline void ForEachWhere(size_t count, Test test, Visit visit) {
  for (size_t first = 0; first < count; first += 64) {
    uint64_t passed = 0;
    for (size_t i = 0; i < std::min<size_t>(count - first, 64); ++i)
      passed |= uint64_t{test(first + i)} << i;
    for (; passed != 0; passed &= passed - 1)
      visit(first + std::countr_zero(passed));
  }
}

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_FILTER_H_
