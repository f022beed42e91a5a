#include "core/findings/holder_index.h"

#include <algorithm>

#include "base/afford.h"

namespace lode {

HolderIndex::HolderIndex(const Graph& graph) {
  size_t most = 0;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    most = std::max(most, graph.items(v).size());
  }
  Rows<VertexId> by_lack = Rows<VertexId>::Group(most, [&](auto add) {
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      if (!graph.items(v).empty()) add(most - graph.items(v).size(), v);
    }
  });
  holding_ = Filled<uint32_t>(most + 1);
  for (size_t n = 1; n <= most; ++n) holding_[n] = by_lack.starts[most - n + 1];
  vertices_ = std::move(by_lack.values);
  places_ = Rows<uint32_t>::Group(graph.item_count(), [&](auto add) {
    for (uint32_t place = 0; place < vertices_.size(); ++place) {
      for (const ItemId item : graph.items(vertices_[place])) add(item, place);
    }
  });

  // A row takes at most four times its list's memory, unless all are small.
  constexpr size_t kSmallBytes = size_t{4} << 20;
  const size_t width = vertices_.size() / Chunk::kCapacity + 1;
  const bool are_small =
      width * sizeof(Chunk) * graph.item_count() <= kSmallBytes;
  rows_ = Filled(graph.item_count(), kNoRow);
  size_t size = 0;
  for (ItemId item = 0; item < graph.item_count(); ++item) {
    if (!are_small && places_[item].size() < 4 * width) continue;
    rows_[item] = size;
    size += width;
  }
  chunks_ = Filled(size, Chunk{});
  for (ItemId item = 0; item < graph.item_count(); ++item) {
    if (rows_[item] == kNoRow) continue;
    for (const uint32_t place : places_[item]) {
      chunks_[rows_[item] + place / Chunk::kCapacity].Add(place %
                                                          Chunk::kCapacity);
    }
  }
}

ItemId HolderIndex::Rarest(std::span<const ItemId> items) const {
  return std::ranges::min(items, {},
                          [&](ItemId item) { return frequency(item); });
}

void HolderIndex::Find(
    std::span<const ItemId> items, std::vector<uint32_t>& scratch,
    absl::FunctionRef<bool(std::span<const uint32_t>)> take) const {
  if (items.size() >= holding_.size()) return;
  const uint32_t end = holding_[items.size()];
  const size_t width = (end + Chunk::kCapacity - 1) / Chunk::kCapacity;
  const ItemId rarest = Rarest(items);
  if (rows_[rarest] == kNoRow || frequency(rarest) < 2 * width) {
    const std::span<const uint32_t> most = places_[rarest];
    scratch.assign(most.begin(), std::ranges::lower_bound(most, end));
    for (const ItemId item : items) {
      if (item != rarest) KeepHolders(item, scratch);
    }
    take(scratch);
    return;
  }
  // If the rarest has a row, all have.
  if (scratch.size() < Chunk::kCapacity) scratch.resize(Chunk::kCapacity);
  for (uint32_t i = 0; i < width; ++i) {
    Chunk all = chunks_[rows_[rarest] + i];
    for (const ItemId item : items) all &= chunks_[rows_[item] + i];
    if (!all.Any()) continue;
    uint32_t* next = scratch.data();
    all.ForEach([&](uint32_t bit) { *next++ = i * Chunk::kCapacity + bit; });
    if (!take({scratch.data(), next})) return;
  }
}

void HolderIndex::KeepHolders(ItemId item,
                              std::vector<uint32_t>& places) const {
  const std::span<const uint32_t> holders = places_[item];
  auto next = holders.begin();
  size_t kept = 0;
  for (const uint32_t place : places) {
    bool holds = false;
    if (rows_[item] != kNoRow) {
      holds = chunks_[rows_[item] + place / Chunk::kCapacity].Has(
          place % Chunk::kCapacity);
    } else {
      next = std::lower_bound(next, holders.end(), place);
      holds = next != holders.end() && *next == place;
    }
    places[kept] = place;
    kept += holds ? 1 : 0;
  }
  places.resize(kept);
}

}  // namespace lode
