#ifndef LODE_CORE_SEARCH_MEMORY_H_
#define LODE_CORE_SEARCH_MEMORY_H_

#include <cstdint>

namespace lode {

// Half the memory of the machine, or of this process's cgroup if that has less.
uint64_t DefaultMemoryBudget();

}  // namespace lode

#endif  // LODE_CORE_SEARCH_MEMORY_H_
