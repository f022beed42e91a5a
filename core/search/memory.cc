#include "core/search/memory.h"

#include <unistd.h>

#include <algorithm>

#include "core/search/cgroup.h"

namespace lode {

uint64_t DefaultMemoryBudget() {
  static const uint64_t kUsable =
      std::min(static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                   static_cast<uint64_t>(sysconf(_SC_PAGESIZE)),
               ReadCgroupLimits().memory_bytes);
  return kUsable / 2;
}

}  // namespace lode
