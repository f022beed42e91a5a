// Internal: not part of Lode's public interface.

// The only places at which the memory budget refuses. They throw
// std::bad_alloc, for Guarded() to catch, so none may be called from a
// library's callback: few libraries can bear an exception.

#ifndef LODE_BASE_AFFORD_H_
#define LODE_BASE_AFFORD_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/memory_pool.h"

namespace lode {

// Returns if this thread's task may go on, and take `bytes` more. It costs a
// few instructions, so a loop of small allocations can ask at each turn.
inline void Afford(uint64_t bytes = 0) {
  if (!MemoryAccount::Allows(bytes)) throw std::bad_alloc();
}

// Makes room in a vector or a string for `more` values after its end.
template <typename Values>
void MakeRoom(Values& values, size_t more) {
  if (more <= values.capacity() - values.size()) return;
  const size_t capacity = std::max(values.size() + more, 2 * values.size());
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the values may be pointers.
  Afford(capacity * sizeof(typename Values::value_type));
  values.reserve(capacity);
}

// push_back(), for a vector that grows with the input.
template <typename T>
void Append(std::vector<T>& values, std::type_identity_t<T> value) {
  MakeRoom(values, 1);
  values.push_back(std::move(value));
}

// Before an insertion into one of Abseil's hash tables, which double when they
// are seven eighths full.
template <typename Table>
void MakeRoomInTable(const Table& table) {
  const size_t slots = table.capacity();
  Afford(table.size() < slots - slots / 8
             ? 0
             : 2 * slots * (sizeof(typename Table::value_type) + 1));
}

// A vector of `count` copies, where the input decides the count.
template <typename T>
std::vector<T> Filled(size_t count, const T& value = T()) {
  Afford(count * sizeof(T));
  return std::vector<T>(count, value);
}

}  // namespace lode

#endif  // LODE_BASE_AFFORD_H_
