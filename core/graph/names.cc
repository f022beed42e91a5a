#include "core/graph/names.h"

#include <algorithm>
#include <utility>

namespace lode {
namespace {

absl::string_view Key(std::string_view name) {
  return {name.data(), name.size()};
}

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

void NameInterner::Prefetch(std::string_view name) const {
  numbers_.prefetch(Key(name));
}

uint32_t NameInterner::Intern(std::string_view name) {
  MakeRoomInTable(numbers_);
  return numbers_.try_emplace(Key(name), size()).first->second;
}

std::optional<uint32_t> NameInterner::Find(std::string_view name) const {
  const auto found = numbers_.find(Key(name));
  if (found == numbers_.end()) return std::nullopt;
  return found->second;
}

std::vector<std::string_view> NameInterner::Names() const {
  auto names = Filled<std::string_view>(size());
  for (const auto& [name, number] : numbers_) names[number] = name;
  return names;
}

NameInterner::Sorted NameInterner::Sort() const {
  using Entry = std::pair<std::string_view, uint32_t>;
  Afford(size() * sizeof(Entry));
  std::vector<Entry> entries(numbers_.begin(), numbers_.end());
  std::ranges::sort(entries);
  // Not in braces: should Filled() throw, g++ 12 would destroy `table` twice.
  Sorted sorted;
  sorted.ids = Filled<uint32_t>(size());
  for (const auto& [name, number] : entries) {
    sorted.ids[number] = sorted.table.size();
    sorted.table.Add(name);
  }
  return sorted;
}

}  // namespace lode
