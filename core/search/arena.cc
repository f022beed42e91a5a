#include "core/search/arena.h"

#include <algorithm>

#include "base/afford.h"

namespace lode {
namespace {

// A small search stays in the first block. The others can be huge pages.
constexpr size_t kFirstBlockBytes = size_t{1} << 20;
constexpr size_t kBlockBytes = size_t{8} << 20;

}  // namespace

Arena::Block::Block(size_t bytes_wanted) : size(bytes_wanted) {
  Afford(size);
  bytes = std::make_unique_for_overwrite<std::byte[]>(size);
}

Arena::Arena() { blocks_.emplace_back(kFirstBlockBytes); }

void Arena::Advance(size_t bytes) {
  const size_t next = block_ + 1;
  if (next == blocks_.size()) {
    blocks_.emplace_back(std::max(bytes, kBlockBytes));
  } else if (blocks_[next].size < bytes) {
    // With room to spare, as the next request here may be a little larger.
    blocks_[next] = Block(2 * bytes);
  }
  block_ = next;
  used_ = 0;
}

}  // namespace lode
