// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_GRAPH_PILE_H_
#define LODE_CORE_GRAPH_PILE_H_

#include <cstddef>
#include <span>
#include <vector>

#include "base/afford.h"

namespace lode {

// A list that grows block by block. A large one moves nothing as it grows, and
// so never takes much more room than it fills.
template <typename T>
class Pile {
 public:
  static constexpr size_t kBlockSize = size_t{1} << 19;

  void Add(const T& value) {
    if (size_ % kBlockSize == 0) AddBlock();
    Append(blocks_.back(), value);
    ++size_;
  }

  size_t size() const { return size_; }
  const T& operator[](size_t i) const {
    return blocks_[i / kBlockSize][i % kBlockSize];
  }

  size_t block_count() const { return blocks_.size(); }
  std::span<T> block(size_t i) { return blocks_[i]; }
  std::span<const T> block(size_t i) const { return blocks_[i]; }

 private:
  void AddBlock() {
    Append(blocks_, {});
    if (size_ > 0) MakeRoom(blocks_.back(), kBlockSize);
  }

  std::vector<std::vector<T>> blocks_;  // All but the last are full.
  size_t size_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_PILE_H_
