#include "core/search/cgroup.h"

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include <absl/strings/str_split.h>

namespace lode {
namespace {

using std::filesystem::path;

// Where there is no limit, a file is absent, or says "max" or -1.
void TightenTo(const path& group, CgroupLimits& limits) {
  for (const char* name :
       {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
    if (int64_t bytes = 0; std::ifstream(group / name) >> bytes && bytes > 0)
      limits.memory_bytes = std::min<uint64_t>(limits.memory_bytes, bytes);
  }
  int64_t quota = 0;
  int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota > 0 && period > 0)
    limits.cores = std::min<uint64_t>(limits.cores, 1 + (quota - 1) / period);
}

}  // namespace

CgroupLimits ReadCgroupLimits(const path& root) {
  CgroupLimits limits;
  std::ifstream own(root / "proc/self/cgroup");
  for (std::string line; std::getline(own, line);) {
    // The hierarchy's number, its controllers (none in version 2), the group.
    const std::vector<std::string> fields =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() != 3) continue;
    for (const absl::string_view controller : absl::StrSplit(fields[1], ',')) {
      // In a container the top is the group itself, and the rest is absent.
      path group = root / "sys/fs/cgroup" / std::string(controller);
      TightenTo(group, limits);
      for (const path& step : path(fields[2]).relative_path())
        TightenTo(group /= step, limits);
    }
  }
  return limits;
}

}  // namespace lode
