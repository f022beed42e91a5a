// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_SIEVE_H_
#define LODE_CORE_FINDINGS_SIEVE_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace lode {

// What a result covers: its vertices, items or graphs. Distinct, and not empty.
using Cover = std::span<const uint32_t>;

// The covers of a short list so far, which hold back results that overlap one.
// While a search runs it is only asked, and that is thread-safe.
class Sieve {
 public:
  // `max_overlap` is below 1. A search may hold `pool_bytes` of results.
  Sieve(double max_overlap, size_t pool_bytes)
      : max_overlap_(max_overlap), pool_bytes_(pool_bytes) {}

  // Whether its Jaccard index with each cover in the list is small enough.
  bool Admits(Cover cover) const;
  void Keep(Cover cover);

  uint64_t key() const { return key_; }  // The same only for the same list.
  size_t pool_bytes() const { return pool_bytes_; }
  // A search says so if it may have left out results that were admitted.
  void MarkOverflow() { overflowed_.store(true, std::memory_order_relaxed); }
  bool TakeOverflow() { return overflowed_.exchange(false); }

 private:
  // `common` starts at zero for each place in the list.
  template <typename Counts>
  bool Admits(Cover cover, Counts& common) const;

  const double max_overlap_;
  const size_t pool_bytes_;
  std::vector<uint32_t> sizes_;  // By place in the list.
  // By vertex, item or graph: the places whose covers have it.
  std::vector<std::vector<uint32_t>> places_;
  uint64_t key_ = 0;
  std::atomic<bool> overflowed_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_SIEVE_H_
