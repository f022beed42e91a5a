#include "core/search/arena.h"

#include <algorithm>

namespace lode {
namespace {

constexpr size_t kBlockBytes = size_t{1} << 20;

}  // namespace

Arena::Block::Block(size_t bytes_wanted)
    : size(std::max(bytes_wanted, kBlockBytes)),
      bytes(std::make_unique_for_overwrite<std::byte[]>(size)) {}

Arena::Arena() { blocks_.emplace_back(kBlockBytes); }

void Arena::Advance(size_t bytes) {
  const size_t next = block_ + 1;
  if (next == blocks_.size()) {
    blocks_.emplace_back(bytes);
  } else if (blocks_[next].size < bytes) {
    // With room to spare, as the next request here may be a little larger.
    blocks_[next] = Block(2 * bytes);
  }
  block_ = next;
  used_ = 0;
}

}  // namespace lode
