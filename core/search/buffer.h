#ifndef LODE_CORE_SEARCH_BUFFER_H_
#define LODE_CORE_SEARCH_BUFFER_H_

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>

#include "base/afford.h"

namespace lode {

// A growing array for inner loops, which write past its end and then decide how
// much of that to keep. Unlike a vector, it initialises nothing.
template <typename T>
class Buffer {
 public:
  // The end, with room for `count` more values after it.
  T* Room(size_t count) {
    if (size_ + count > capacity_) Grow(size_ + count);
    return values_.get() + size_;
  }

  void Add(const T& value) {
    *Room(1) = value;
    ++size_;
  }
  // Within the room that was asked for.
  void Resize(size_t size) { size_ = size; }

  size_t size() const { return size_; }
  T* data() { return values_.get(); }
  const T* data() const { return values_.get(); }
  const T& operator[](size_t i) const { return values_[i]; }
  std::span<const T> view() const { return {values_.get(), size_}; }

 private:
  [[gnu::noinline]] void Grow(size_t least) {
    const size_t capacity = std::max(least, 2 * capacity_);
    Afford(capacity * sizeof(T));
    auto larger = std::make_unique_for_overwrite<T[]>(capacity);
    std::copy_n(values_.get(), size_, larger.get());
    values_ = std::move(larger);
    capacity_ = capacity;
  }

  std::unique_ptr<T[]> values_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_BUFFER_H_
