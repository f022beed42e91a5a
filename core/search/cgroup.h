// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SEARCH_CGROUP_H_
#define LODE_CORE_SEARCH_CGROUP_H_

#include <cstdint>
#include <filesystem>
#include <limits>

namespace lode {

// The least that this process's control groups, of either version, and their
// ancestors allow.
struct CgroupLimits {
  uint64_t memory_bytes = std::numeric_limits<uint64_t>::max();
  uint64_t cores = std::numeric_limits<uint64_t>::max();  // Rounded up.
};

// `root` is the folder that has proc/ and sys/.
CgroupLimits ReadCgroupLimits(const std::filesystem::path& root = "/");

}  // namespace lode

#endif  // LODE_CORE_SEARCH_CGROUP_H_
