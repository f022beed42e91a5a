#include "core/findings/sieve.h"

#include <algorithm>
#include <array>

#include <absl/container/flat_hash_map.h>

#include "base/afford.h"
#include "core/search/shard.h"
#include "core/search/threshold.h"

namespace lode {

template <typename Counts>
bool Sieve::Admits(Cover cover, Counts& common) const {
  const double most = max_overlap_ * (1 + kTolerance);
  for (const uint32_t member : cover) {
    if (member >= places_.size()) continue;
    for (const uint32_t place : places_[member]) {
      // The index only rises with what is in common.
      const size_t both = ++common[place];
      const size_t either = cover.size() + sizes_[place] - both;
      if (both == either ||
          static_cast<double>(both) > most * static_cast<double>(either)) {
        return false;
      }
    }
  }
  return true;
}

bool Sieve::Admits(Cover cover) const {
  constexpr size_t kShort = 1024;
  if (sizes_.size() > kShort) {
    absl::flat_hash_map<uint32_t, uint32_t> common;
    return Admits(cover, common);
  }
  std::array<uint32_t, kShort> common;
  std::fill_n(common.begin(), sizes_.size(), 0);
  return Admits(cover, common);
}

void Sieve::Keep(Cover cover) {
  const auto place = static_cast<uint32_t>(sizes_.size());
  Append(sizes_, static_cast<uint32_t>(cover.size()));
  for (const uint32_t member : cover) {
    key_ += MixKey(place, member);
    while (places_.size() <= member) Append(places_, {});
    Append(places_[member], place);
  }
}

}  // namespace lode
