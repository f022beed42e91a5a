#include "core/findings/tally.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/afford.h"

namespace lode {

Tally::Tally(uint64_t subject, uint32_t shuffles, size_t size)
    : subject_(subject),
      shuffles_(shuffles),
      has_(Filled<uint8_t>(shuffles)),
      sums_(Filled<double>(size)) {}

uint32_t Tally::finished() const {
  const MutexLock lock(mutex_);
  return finished_;
}

bool Tally::Has(uint32_t shuffle) const {
  const MutexLock lock(mutex_);
  return has_[shuffle] != 0;
}

void Tally::Add(uint32_t shuffle,
                absl::FunctionRef<void(std::span<double>)> add) {
  const MutexLock lock(mutex_);
  add(sums_);
  has_[shuffle] = 1;
  ++finished_;
}

size_t Tally::bytes() const {
  return sizeof(subject_) + shuffles_ + sums().size_bytes();
}

std::string Tally::Save() const {
  std::string saved;
  MakeRoom(saved, bytes());
  const MutexLock lock(mutex_);
  saved.append(reinterpret_cast<const char*>(&subject_), sizeof(subject_));
  saved.append(has_.begin(), has_.end());
  saved.append(reinterpret_cast<const char*>(sums_.data()),
               sums().size_bytes());
  return saved;
}

void Tally::Load(std::string_view saved) {
  if (saved.size() != bytes() ||
      std::memcmp(saved.data(), &subject_, sizeof(subject_)) != 0) {
    return;
  }
  saved.remove_prefix(sizeof(subject_));
  const MutexLock lock(mutex_);
  std::ranges::copy(saved.substr(0, shuffles_), has_.begin());
  std::ranges::copy(saved.substr(shuffles_),
                    reinterpret_cast<char*>(sums_.data()));
  finished_ = shuffles_ - std::ranges::count(has_, 0);
}

void Tallies::Resume(Saved earlier) {
  const MutexLock lock(mutex_);
  earlier_ = std::move(earlier);
}

std::shared_ptr<Tally> Tallies::Open(Tallies* tallies, uint64_t slot,
                                     uint64_t subject, uint32_t shuffles,
                                     size_t size) {
  auto tally = std::make_shared<Tally>(subject, shuffles, size);
  if (tallies == nullptr) return tally;
  const MutexLock lock(tallies->mutex_);
  if (const auto earlier = tallies->earlier_.extract(slot)) {
    tally->Load(earlier.mapped());
  }
  tallies->entries_[slot] = {tally, tally->finished()};
  return tally;
}

Tallies::Saved Tallies::TakeChanged(bool at_once) {
  constexpr size_t kBytesPerCall = size_t{4} << 20;
  // Beyond this, saving costs more than it can spare.
  constexpr size_t kMostBytes = size_t{256} << 20;
  Saved changed;
  const MutexLock lock(mutex_);
  for (auto& [slot, entry] : entries_) {
    const uint32_t finished = entry.tally->finished();
    const size_t bytes = entry.tally->bytes();
    if (finished == entry.saved || bytes > kMostBytes) continue;
    if (!at_once && ++entry.waits * kBytesPerCall < bytes) continue;
    changed[slot] = entry.tally->Save();
    entry.saved = finished;
    entry.waits = 0;
  }
  return changed;
}

}  // namespace lode
