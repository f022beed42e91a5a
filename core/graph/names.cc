#include "core/graph/names.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>
#include <utility>

#include <absl/hash/hash.h>

namespace lode {
namespace {

template <typename T>
uint64_t LoadBytes(const char* bytes) {
  static_assert(std::endian::native == std::endian::little);
  T value = 0;
  std::memcpy(&value, bytes, sizeof(T));
  return value;
}

// Names sort by a few bytes at a time, which lie beside their numbers.
struct SortEntry {
  static constexpr size_t kBytes = 7;

  // Those bytes, and then how many there are: one more if the name goes on.
  void Load(std::string_view rest) {
    digits = std::min(rest.size(), kBytes + 1);
    for (size_t i = 0; i < std::min(rest.size(), kBytes); ++i)
      digits |= uint64_t{static_cast<uint8_t>(rest[i])} << (8 * (kBytes - i));
  }

  uint64_t digits;
  uint32_t number;
};

}  // namespace

std::optional<uint32_t> NameTable::FindIn(std::string_view name, uint32_t low,
                                          uint32_t high) const {
  while (low < high) {
    const uint32_t middle = low + (high - low) / 2;
    const int order = (*this)[middle].compare(name);
    if (order == 0) return middle;
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return std::nullopt;
}

struct NameInterner::Key {
  static constexpr size_t kMostBytes = 11;
  static constexpr uint32_t kLong = ~uint32_t{0};

  // The tail's last byte has the size, so loads may overlap.
  static Key Of(std::string_view name) {
    const char* const bytes = name.data();
    const size_t size = name.size();
    if (size > kMostBytes)
      return {absl::HashOf(absl::string_view(bytes, size)), kLong};
    Key key = {0, static_cast<uint32_t>(size << 24)};
    if (size >= 8) {
      key.head = LoadBytes<uint64_t>(bytes);
      key.tail |= LoadBytes<uint32_t>(bytes + size - 4) >> 8;
    } else if (size >= 4) {
      key.head = LoadBytes<uint32_t>(bytes) |
                 LoadBytes<uint32_t>(bytes + size - 4) << 32;
    } else if (size > 0) {
      key.head = LoadBytes<uint8_t>(bytes) |
                 LoadBytes<uint8_t>(bytes + size / 2) << 8 |
                 LoadBytes<uint8_t>(bytes + size - 1) << 16;
    }
    return key;
  }

  bool is_long() const { return tail == kLong; }

  uint64_t head;
  uint32_t tail;
};

inline std::string_view NameInterner::NameOf(uint32_t number) const {
  return {text_.data() + (number == 0 ? 0 : ends_[number - 1]),
          text_.data() + ends_[number]};
}

// By the hash's high bits, so that Grow() writes in order.
inline size_t NameInterner::Home(const Key& key) const {
  return absl::HashOf(key.head, key.tail) >>
         (1 + std::countl_zero(slots_.size()));
}

// The first slot from `place` on that has the key, or is empty.
inline size_t NameInterner::NextWith(const Key& key, size_t place) const {
  for (;; ++place) {
    place &= slots_.size() - 1;
    const Slot& slot = slots_[place];
    if ((slot.head == key.head && slot.tail == key.tail) ||
        slot.number == kUnknown)
      return place;
  }
}

// The name's slot, or the empty one that it would take.
inline size_t NameInterner::PlaceOf(const Key& key,
                                    std::string_view name) const {
  size_t place = NextWith(key, Home(key));
  while (key.is_long() && slots_[place].number != kUnknown &&
         NameOf(slots_[place].number) != name) {
    place = NextWith(key, place + 1);
  }
  return place;
}

void NameInterner::Grow() {
  const std::vector<Slot> old = std::exchange(
      slots_, Filled<Slot>(std::max<size_t>(2 * slots_.size(), 8)));
  for (const Slot& slot : old) {
    if (slot.number == kUnknown) continue;
    size_t place = Home({slot.head, slot.tail});
    while (slots_[place].number != kUnknown)
      place = (place + 1) & (slots_.size() - 1);
    slots_[place] = slot;
  }
}

void NameInterner::Prefetch(std::string_view name) const {
  if (!slots_.empty()) __builtin_prefetch(&slots_[Home(Key::Of(name))]);
}

uint32_t NameInterner::Intern(std::string_view name) {
  if (3 * ends_.size() >= 2 * slots_.size()) Grow();
  const Key key = Key::Of(name);
  Slot& slot = slots_[PlaceOf(key, name)];
  if (slot.number != kUnknown) return slot.number;
  if (size() == kUnknown - 1)
    throw std::length_error("a graph may have 4,294,967,294 names of a kind");
  MakeRoom(ends_, 1);
  MakeRoom(text_, name.size());
  slot = {key.head, key.tail, size()};
  text_.insert(text_.end(), name.begin(), name.end());
  ends_.push_back(text_.size());
  return slot.number;
}

std::optional<uint32_t> NameInterner::Find(std::string_view name) const {
  if (slots_.empty()) return std::nullopt;
  const uint32_t number = slots_[PlaceOf(Key::Of(name), name)].number;
  return number == kUnknown ? std::nullopt : std::optional(number);
}

// Each loop starts to fetch what the next will read.
void NameInterner::FindAll(std::span<const std::string_view> names,
                           std::span<uint32_t> numbers) const {
  if (slots_.empty()) {
    std::ranges::fill(numbers, kUnknown);
    return;
  }
  constexpr size_t kBatch = 64;
  std::array<Key, kBatch> keys;
  std::array<size_t, kBatch> homes;
  std::array<size_t, kBatch> unsure;  // Long names that have met their hash.
  for (size_t first = 0; first < names.size(); first += kBatch) {
    const size_t count = std::min(kBatch, names.size() - first);
    for (size_t i = 0; i < count; ++i) {
      keys[i] = Key::Of(names[first + i]);
      homes[i] = Home(keys[i]);
      __builtin_prefetch(&slots_[homes[i]]);
    }
    size_t unsure_count = 0;
    for (size_t i = 0; i < count; ++i) {
      const uint32_t number = slots_[NextWith(keys[i], homes[i])].number;
      numbers[first + i] = number;
      if (!keys[i].is_long() || number == kUnknown) continue;
      __builtin_prefetch(&ends_[number]);
      unsure[unsure_count++] = first + i;
    }
    for (const size_t i : std::span(unsure).first(unsure_count))
      __builtin_prefetch(NameOf(numbers[i]).data());
    for (const size_t i : std::span(unsure).first(unsure_count)) {
      if (NameOf(numbers[i]) != names[i])
        numbers[i] = Find(names[i]).value_or(kUnknown);
    }
  }
}

std::vector<std::string_view> NameInterner::Names() const {
  auto names = Filled<std::string_view>(size());
  for (uint32_t number = 0; number < size(); ++number)
    names[number] = NameOf(number);
  return names;
}

NameInterner::Sorted NameInterner::Sort() const {
  auto entries = Filled<SortEntry>(size());
  for (uint32_t number = 0; number < size(); ++number)
    entries[number].number = number;
  // Each with the number of bytes in which its names agree.
  std::vector<std::pair<std::span<SortEntry>, size_t>> ties = {{entries, 0}};
  while (!ties.empty()) {
    const auto [tie, agreed] = ties.back();
    ties.pop_back();
    for (SortEntry& entry : tie)
      entry.Load(NameOf(entry.number).substr(agreed));
    std::ranges::sort(tie, {}, &SortEntry::digits);
    for (size_t first = 0, end = 0; first < tie.size(); first = end) {
      while (end < tie.size() && tie[end].digits == tie[first].digits) ++end;
      if (end - first == 1) continue;
      Append(ties,
             {tie.subspan(first, end - first), agreed + SortEntry::kBytes});
    }
  }

  // Not in braces: should Filled() throw, g++ 12 would destroy `table` twice.
  Sorted sorted;
  sorted.ids = Filled<uint32_t>(size());
  MakeRoom(sorted.table.text.starts, size());
  MakeRoom(sorted.table.text.values, text_.size());
  for (const SortEntry& entry : entries) {
    sorted.ids[entry.number] = sorted.table.size();
    sorted.table.Add(NameOf(entry.number));
  }
  return sorted;
}

}  // namespace lode
