#include "core/io/bytes/growing_file.h"

#include <algorithm>
#include <cstdint>

#include "base/afford.h"

namespace lode {
namespace {

// While the blocks are joined, one of them is there twice.
constexpr size_t kLargestBlockBytes = size_t{16} << 20;

size_t RoomIn(const std::string& block) {
  return block.capacity() - block.size();
}

}  // namespace

void GrowingFile::Append(std::string_view piece) {
  while (!piece.empty()) {
    if (blocks_.empty() || RoomIn(blocks_.back()) == 0) {
      MakeRoom(blocks_.emplace_back(),
               std::max(piece.size(), std::min(size_ / 4, kLargestBlockBytes)));
    }
    const std::string_view part = piece.substr(0, RoomIn(blocks_.back()));
    blocks_.back() += part;
    size_ += part.size();
    piece.remove_prefix(part.size());
  }
}

InputFile GrowingFile::Join() && {
  if (blocks_.size() == 1) return {std::move(name_), std::move(blocks_[0])};
  if (!blocks_.empty())
    MemoryAccount::Record(-static_cast<int64_t>(RoomIn(blocks_.back())));
  // The whole takes over what was counted for the blocks. That is honest, as
  // its pages take no memory until they are written, and a block goes for each.
  const MemoryAccount::Scope uncounted(nullptr);
  InputFile file = {std::move(name_)};
  file.bytes.reserve(size_);
  for (std::string& block : blocks_) {
    file.bytes += block;
    std::string().swap(block);
  }
  return file;
}

}  // namespace lode
