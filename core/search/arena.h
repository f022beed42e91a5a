#ifndef LODE_CORE_SEARCH_ARENA_H_
#define LODE_CORE_SEARCH_ARENA_H_

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace lode {

// Memory for a depth-first search on one thread: what a level takes is given
// back, all at once, when its Scope ends.
class Arena {
 public:
  class Scope {
   public:
    explicit Scope(Arena& arena)
        : arena_(arena), block_(arena.block_), used_(arena.used_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      arena_.block_ = block_;
      arena_.used_ = used_;
    }

   private:
    Arena& arena_;
    size_t block_;
    size_t used_;
  };

  Arena();

  // Room for `count` values, not initialised.
  template <typename T>
  std::span<T> Allocate(size_t count) {
    T* const start = Room<T>(count);
    used_ += BytesOf<T>(count);
    return {start, count};
  }

  // Where the next Allocate() of at most `count` values will put them.
  template <typename T>
  T* Room(size_t count) {
    const size_t bytes = BytesOf<T>(count);
    if (used_ + bytes > blocks_[block_].size) Advance(bytes);
    void* start = blocks_[block_].bytes.get() + used_;
    return static_cast<T*>(start);
  }

 private:
  static constexpr size_t kAlignment = 16;

  struct Block {
    explicit Block(size_t bytes_wanted);

    size_t size;
    std::unique_ptr<std::byte[]> bytes;
  };

  template <typename T>
  static size_t BytesOf(size_t count) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= kAlignment);
    return (count * sizeof(T) + kAlignment - 1) & -kAlignment;
  }

  // Moves on to a block that has `bytes` free.
  void Advance(size_t bytes);

  std::vector<Block> blocks_;  // Those after block_ are free.
  size_t block_ = 0;
  size_t used_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_ARENA_H_
