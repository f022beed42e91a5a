// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_PACKED_DOMAINS_H_
#define LODE_CORE_SUBGRAPH_SINGLE_PACKED_DOMAINS_H_

#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "core/pattern/domains.h"
#include "core/pattern/type_index.h"

namespace lode::subgraph {

// Calls `visit(64 * index + bit)` for each bit, while it returns true.
template <typename Visit>
bool ForEachPlace(uint32_t index, uint64_t bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) {
    if (!visit(64 * index + std::countr_zero(bits))) return false;
  }
  return true;
}

inline uint32_t CountCommon(PackedSet a, PackedSet b) {
  if (a.size() > b.size()) std::swap(a, b);
  uint32_t count = 0;
  for (const SetWord& word : a)
    count += std::popcount(word.bits & WordAt(b, word.index).bits);
  return count;
}

// Domains to keep. They take room by their members, and not by their labels.
class PackedDomains {
 public:
  PackedDomains() = default;
  explicit PackedDomains(const Domains& domains) {
    for (uint32_t u = 0; u < domains.size(); ++u) {
      const std::span<const uint64_t> words = domains[u].words;
      AddVertex(domains.owner(u), words.data(),
                std::views::iota(0U, static_cast<uint32_t>(words.size())));
    }
  }

  uint32_t size() const { return static_cast<uint32_t>(sets_.size()); }
  uint32_t owner(uint32_t u) const { return sets_[u].owner; }
  uint32_t count(uint32_t u) const { return sets_[u].count; }
  PackedSet operator[](uint32_t u) const {
    return {words_.data() + sets_[u].start, sets_[u].size};
  }
  size_t bytes() const {
    return sizeof(Set) * sets_.capacity() + sizeof(SetWord) * words_.capacity();
  }

  void Reserve(size_t vertices, size_t words) {
    sets_.reserve(vertices);
    MakeRoom(words_, words);
  }

  // The next vertex shares the set of `owner`; or, if it is that, has those of
  // `words` that `indices` name.
  template <typename Indices>
  void AddVertex(uint32_t owner, const uint64_t* words,
                 const Indices& indices) {
    if (owner < size()) return sets_.push_back(sets_[owner]);
    Set set = {.start = words_.size(), .owner = owner};
    MakeRoom(words_, indices.size());
    for (const uint32_t index : indices) {
      if (words[index] == 0) continue;
      words_.push_back({words[index], index});
      set.count += std::popcount(words[index]);
      ++set.size;
    }
    sets_.push_back(set);
  }

  std::vector<uint32_t> Owners() const {
    std::vector<uint32_t> owners;
    owners.reserve(size());
    for (const Set& set : sets_) owners.push_back(set.owner);
    return owners;
  }

  Domains Unpack(const RankedGraph& graph, const Pattern& pattern) const {
    Domains domains(graph, pattern, Owners());
    domains.Clear();
    for (uint32_t u = 0; u < size(); ++u) {
      for (const SetWord& word : (*this)[u])
        domains[u].words[word.index] = word.bits;
    }
    return domains;
  }

 private:
  struct Set {
    size_t start = 0;
    uint32_t size = 0;   // In words.
    uint32_t count = 0;  // In vertices.
    uint32_t owner = 0;
  };

  std::vector<Set> sets_;  // By vertex.
  std::vector<SetWord> words_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_PACKED_DOMAINS_H_
