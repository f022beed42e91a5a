#ifndef LODE_CORE_SEARCH_MEMORY_H_
#define LODE_CORE_SEARCH_MEMORY_H_

#include <atomic>
#include <cstdint>
#include <utility>

namespace lode {

// Half the memory of the machine, or of this process's cgroup if that has less.
uint64_t DefaultMemoryBudget();

// Counts what a search's threads hold. Thread-safe.
class MemoryBudget {
 public:
  // Some of it, for as long as this lives.
  class Claim {
   public:
    explicit Claim(MemoryBudget& budget) : budget_(budget) {}
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;
    ~Claim() { Resize(0); }

    // False if all claims together now pass the budget.
    bool Resize(uint64_t bytes) {
      return (budget_.used_ += bytes - std::exchange(bytes_, bytes)) <=
             budget_.bytes_;
    }

   private:
    MemoryBudget& budget_;
    uint64_t bytes_ = 0;
  };

  explicit MemoryBudget(uint64_t bytes) : bytes_(bytes) {}

 private:
  const uint64_t bytes_;
  std::atomic<uint64_t> used_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_MEMORY_H_
