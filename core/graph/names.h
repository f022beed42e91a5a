#ifndef LODE_CORE_GRAPH_NAMES_H_
#define LODE_CORE_GRAPH_NAMES_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include "core/graph/rows.h"

namespace lode {

// Distinct names in byte order. A name's id is its place, so ids do not depend
// on the order of a file's rows, and sorted ids print as sorted names.
struct NameTable {
  uint32_t size() const { return static_cast<uint32_t>(text.size()); }
  std::string_view operator[](uint32_t id) const {
    return {text[id].data(), text[id].size()};
  }
  std::optional<uint32_t> Find(std::string_view name) const {
    return FindIn(name, 0, size());
  }
  // Among the ids from `low` to before `high`.
  std::optional<uint32_t> FindIn(std::string_view name, uint32_t low,
                                 uint32_t high) const;

  void Add(std::string_view name) {
    MakeRoom(text.values, name.size());
    text.values.insert(text.values.end(), name.begin(), name.end());
    text.EndRow();
  }

  bool operator==(const NameTable&) const = default;

  Rows<char> text;
};

// Numbers names in the order in which they come, until they can be sorted.
class NameInterner {
 public:
  struct Sorted {
    NameTable table;
    std::vector<uint32_t> ids;  // From the interner's number to the table's.
  };

  static constexpr uint32_t kUnknown = ~uint32_t{0};

  // Starts to fetch what Intern() will need, so that several can wait at once.
  void Prefetch(std::string_view name) const;
  uint32_t Intern(std::string_view name);
  std::optional<uint32_t> Find(std::string_view name) const;
  // Each name's number, or kUnknown. Beyond the cache this is several times as
  // quick as Find().
  void FindAll(std::span<const std::string_view> names,
               std::span<uint32_t> numbers) const;

  uint32_t size() const { return static_cast<uint32_t>(ends_.size()); }

  // Every name, by its number. Valid until the next Intern().
  std::vector<std::string_view> Names() const;

  Sorted Sort() const;

 private:
  // A short name itself, so that one read finds it; or a long one's hash.
  struct Key;
  struct Slot {
    uint64_t head = 0;  // Of the key, as is the tail.
    uint32_t tail = 0;
    uint32_t number = kUnknown;
  };

  std::string_view NameOf(uint32_t number) const;
  size_t Home(const Key& key) const;
  size_t NextWith(const Key& key, size_t place) const;
  size_t PlaceOf(const Key& key, std::string_view name) const;
  void Grow();

  std::vector<Slot> slots_;  // Open addressing. A power of two, or none.
  std::vector<char> text_;   // All names, by number.
  std::vector<uint64_t> ends_;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_NAMES_H_
