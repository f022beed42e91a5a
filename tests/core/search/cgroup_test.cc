#include "core/search/cgroup.h"

#include <fstream>
#include <map>
#include <string>

#include <gtest/gtest.h>

#include "tests/support/temp_folder.h"

namespace lode {
namespace {

CgroupLimits CgroupLimitsOf(const std::string& own,
                            std::map<std::string, std::string> files) {
  const TempFolder root;
  files["../../../proc/self/cgroup"] = own;
  for (const auto& [name, text] : files) {
    const auto path = (root.path() / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  return ReadCgroupLimits(root.path());
}

TEST(Cgroup, TakesTheLeastOfAGroupAndItsAncestors) {
  const CgroupLimits limits =
      CgroupLimitsOf("0::/a/b:c", {{"a/memory.max", "9000"},
                                   {"a/cpu.max", "250000 100000"},
                                   {"a/b:c/memory.max", "max"},
                                   {"a/b:c/memory.high", "7000"},
                                   {"a/b:c/cpu.max", "max 100000"},
                                   {"other/memory.max", "1"}});
  EXPECT_EQ(limits.memory_bytes, 7000);
  EXPECT_EQ(limits.cores, 3);
}

TEST(Cgroup, FindsItsOwnGroupsOfVersion1) {
  const CgroupLimits limits =
      CgroupLimitsOf("5:memory:/slurm/job\n4:cpu,cpuacct:/job\n0::/",
                     {{"memory/memory.limit_in_bytes", "9223372036854771712"},
                      {"memory/slurm/job/memory.limit_in_bytes", "5000"},
                      {"cpu/cpu.cfs_quota_us", "-1"},
                      {"cpu/cpu.cfs_period_us", "100000"},
                      {"cpu/job/cpu.cfs_quota_us", "50000"},
                      {"cpu/job/cpu.cfs_period_us", "100000"}});
  EXPECT_EQ(limits.memory_bytes, 5000);
  EXPECT_EQ(limits.cores, 1);
}

TEST(Cgroup, TakesTheTopWhereAContainerHidesItsGroup) {
  const CgroupLimits limits = CgroupLimitsOf(
      "5:memory:/docker/abc", {{"memory/memory.limit_in_bytes", "4000"}});
  EXPECT_EQ(limits.memory_bytes, 4000);
  EXPECT_EQ(limits.cores, CgroupLimits().cores);
}

}  // namespace
}  // namespace lode
