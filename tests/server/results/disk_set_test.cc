#include "server/results/disk_set.h"

#include <random>

#include <gtest/gtest.h>

#include "tests/support/status.h"
#include "tests/support/temp_folder.h"

namespace lode {
namespace {

DiskSet::Hash DrawHash(std::mt19937_64& random) {
  const uint64_t high = random();
  return absl::MakeUint128(high, random());
}

absl::StatusOr<DiskSet> DiskSetOf(const std::filesystem::path& folder,
                                  uint64_t count) {
  return DiskSet::Build(folder, count, [&](DiskSet::Add add) {
    std::mt19937_64 random(count);
    for (uint64_t i = 0; i < count; ++i) add(DrawHash(random));
    return absl::OkStatus();
  });
}

TEST(DiskSet, HasItsOwnHashesAndNoOthersAtAnySize) {
  const TempFolder folder;
  for (const uint64_t count : {0, 1, 2, 33, 65'536, 65'537, 200'000}) {
    const DiskSet set = Must(DiskSetOf(folder.path(), count));
    std::mt19937_64 random(count);
    for (uint64_t i = 0; i < count + 5000; ++i)
      ASSERT_EQ(Must(set.Has(DrawHash(random))), i < count) << count;
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
  }
}

TEST(DiskSet, NeedsTheDiskOnlyIfItIsLarge) {
  const TempFolder folder;
  EXPECT_OK(DiskSetOf(folder.path() / "missing", 1000));
  EXPECT_THAT(DiskSetOf(folder.path() / "missing", 100'000).status(),
              Fails(absl::StatusCode::kInternal, "earlier results"));
}

}  // namespace
}  // namespace lode
