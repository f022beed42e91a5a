#ifndef LODE_SERVER_RESULTS_DISK_SET_H_
#define LODE_SERVER_RESULTS_DISK_SET_H_

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/numeric/int128.h>
#include <absl/status/statusor.h>

namespace lode {

// A set of hashes that takes 3 MB of memory at most, however many they are.
//
// It is a hash table in a file that has no name, cut into parts that are small
// enough to be built in memory, one at a time. A set of one part needs no file.
class DiskSet {
 public:
  // Its bits must be even, and not all zero.
  using Hash = absl::uint128;
  using Add = absl::FunctionRef<void(Hash)>;

  // Of up to `count` hashes, which `list` gives to its argument. The file takes
  // 24 bytes in `folder` for each.
  static absl::StatusOr<DiskSet> Build(
      const std::filesystem::path& folder, uint64_t count,
      absl::FunctionRef<absl::Status(Add)> list);

  bool empty() const { return part_count_ == 0; }

  // Thread-safe.
  absl::StatusOr<bool> Has(Hash hash) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  size_t PartOf(Hash hash) const;
  size_t HomeOf(Hash hash) const;
  void Place(Hash hash, std::span<Hash> part) const;

  absl::Status Open(const std::filesystem::path& folder);
  // Leaves each part's hashes at its start, and returns how many they are.
  absl::StatusOr<std::vector<size_t>> Deal(
      absl::FunctionRef<absl::Status(Add)> list);
  absl::Status Arrange(size_t part, size_t count);
  absl::Status Read(size_t part, size_t slot, std::span<Hash> hashes) const;
  absl::Status Write(size_t part, size_t slot, std::span<const Hash> hashes);

  size_t part_count_ = 0;
  size_t slot_count_ = 0;  // Of each part. An empty slot is zero.
  std::vector<Hash> only_part_;
  std::unique_ptr<std::FILE, Closer> file_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_DISK_SET_H_
