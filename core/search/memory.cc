#include "core/search/memory.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>

namespace lode {
namespace {

namespace fs = std::filesystem;

uint64_t UsableMemory() {
  uint64_t bytes = static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                   static_cast<uint64_t>(sysconf(_SC_PAGESIZE));
  const auto limit_by = [&](const fs::path& file) {
    uint64_t limit = 0;  // With none, the file is absent or says "max".
    if (std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
  };
  fs::path group = "/sys/fs/cgroup";
  limit_by(group / "memory/memory.limit_in_bytes");  // Version 1.
  limit_by(group / "memory.max");
  std::ifstream own("/proc/self/cgroup");
  for (std::string line; std::getline(own, line);) {
    if (!line.starts_with("0::/")) continue;
    for (const fs::path& step : fs::path(line.substr(4))) {
      limit_by((group /= step) / "memory.max");
    }
  }
  return bytes;
}

}  // namespace

uint64_t DefaultMemoryBudget() {
  static const uint64_t kBudget = UsableMemory() / 2;
  return kBudget;
}

}  // namespace lode
